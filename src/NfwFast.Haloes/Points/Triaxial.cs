namespace NfwFast.Haloes;

/// <summary>
/// Squeezes each halo's sphere into its ellipsoid. With unit axes â and b̂ and ratios b and c, an offset v becomes
/// c·v + (v·A)·A + (v·B)·B, where A = √(1 − c)·â and B = √(b − c)·b̂. So the NFW radius is the semi-major axis.
/// </summary>
internal static class Triaxial
{
    /// <summary>It takes four of its tiles from <paramref name="idle"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T, TReal>(
        Runs runs, in HaloColumns haloes, ulong seed, Vectors<TReal> offsets, Scratch idle)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], runs.Length);
        Vectors major = new(ref scratch), intermediate = new(ref idle);
        Span<double> cToA = idle.Take();
        FindAxes<T>(runs, haloes, seed, runs.Gather<T>(haloes[HaloValue.CToA], cToA), major, intermediate);
        runs.Spread<T>(cToA);
        for (int axis = 0; axis < 3; axis++)
        {
            runs.Spread<T>(major[axis]);
            runs.Spread<T>(intermediate[axis]);
        }

        for (int i = 0; i < offsets.Length; i += T.Count)
        {
            Triple<T> v = offsets.Load<T>(i), a = major.Load<T>(i), b = intermediate.Load<T>(i);
            offsets.Store(i, (T.Load(cToA, i) * v).Plus(v.Dot(a), a).Plus(v.Dot(b), b));
        }
    }

    /// <summary>A and B for each run. The turn of B about A comes from the seed and the ID.</summary>
    [MethodImpl(Jit.Loop)]
    private static void FindAxes<T>(
        Runs runs, in HaloColumns haloes, ulong seed, ReadOnlySpan<double> cToA, Vectors major, Vectors intermediate)
        where T : struct, ILanes<T>
    {
        // The inputs wait in the tiles of the results, which keeps the deepest call within its stack.
        Span<double> ids = runs.Gather<T>(haloes.IdWords, intermediate.X);
        Span<double> bToA = runs.Gather<T>(haloes[HaloValue.BToA], intermediate.Y);
        for (int axis = 0; axis < 3; axis++)
        {
            runs.Gather<T>(haloes[HaloValue.MajorAxes], major[axis], width: 3, axis);
        }

        Draws.OnePerHalo<T>(seed, Purpose.Shape, ids, uniforms: intermediate.Z);
        for (int run = 0; run < cToA.Length; run += T.Count)
        {
            T b = T.Load(bToA, run), c = T.Load(cToA, run);
            (T cos, T sin) = Isotropy.Turn(T.Load(intermediate.Z, run));
            Triple<T> given = major.Load<T>(run), along = 1 / T.Sqrt(given.Dot(given)) * given;
            Triple<T> across = along.FromOwnFrame(new(cos, sin, 0));
            major.Store(run, T.Sqrt(1 - c) * along);
            intermediate.Store(run, T.Sqrt(b - c) * across);
        }
    }
}
