using Values32 = NfwFast.TileValues<float>;

namespace NfwFast;

/// <summary>
/// <see cref="Quantile"/>'s Lambert form in floats. The polynomial for u = ln(1 + x) is good enough with no Halley
/// step: u = m + s·P(s), where s = √m. The radius is then rs·(eᵘ − 1).
/// </summary>
/// <remarks>
/// The worst error that bench/audit finds is 7.9e-7, at p = 0.9009680449962616 of
/// NfwDistribution(0.17216616126453646, 3.2097683282360319e-9, 0, 8.2520147190591311e-9).
/// </remarks>
internal readonly struct Lambert32<TProfiles>(
    ProfileColumns profiles, Fallback<ProfileKernel<Quantile, TProfiles>, float> halley) : IKernel<float>
    where TProfiles : struct, IProfiles
{
    /// <summary>Below this, the mass of the smallest halo could underflow.</summary>
    private const double LeastFraction = 1e-20;

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Rows rows, Span<float> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(1 + Shapes32.Tiles)], x.Length);
        var forPasses = new Scratch(stackalloc double[Scratch.For(tiles: 4)], x.Length);
        Span<float> rough = scratch.Take<float>();
        var shapes = Shapes32.Of<T>(profiles, rows, scratch);
        bool areCovered = shapes.AreCovered<T>() && (halley.TakesUniforms || AreFractionsCovered<Pair<T>>(x));
        if (shapes.Inner.Span.IsEmpty)
        {
            Passes<Pair<T>, Spheres>(shapes, x, forPasses, areCovered ? result : rough);
        }
        else
        {
            Passes<Pair<T>, Shells>(shapes, x, forPasses, areCovered ? result : rough);
        }

        if (!areCovered)
        {
            MarkUncovered<T>(shapes, x, rough);
            halley.FixUp<T>(x, rows, rough, result);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T IsCovered<T>(T p) where T : struct, ILanes<T> => T.Fnma(p, p, p) >= LeastFraction;

    /// <summary>One part of the mass within p's quantile. An inner radius of 0 gives a sphere's bits.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Mass<T, TKind>(T p, Values32 between, Values32 inside, int i) where T : struct, ILanes<T> =>
        typeof(TKind) == typeof(Shells) ? T.Fma(p, between.At<T>(i), inside.At<T>(i)) : p * between.At<T>(i);

    [MethodImpl(Jit.Inline)]
    private static void Passes<T, TKind>(in Shapes32 shapes, ReadOnlySpan<float> p, Scratch scratch, Span<float> radii)
        where T : struct, ILanes<T>
    {
        Span<float> roots = scratch.Take<float>(), ratios = scratch.Take<float>();
        Span<float> rs = scratch.Take<float>(), powers = scratch.Take<float>();
        RootPass<T, TKind>(shapes, p, roots);
        RatioPass<T>(roots, ratios);
        ReducePass<T, TKind>(shapes, p, roots, ratios, rs, powers);
        RadiusPass<T, TKind>(shapes, rs, powers, radii);
    }

    [MethodImpl(Jit.Loop)]
    private static void RootPass<T, TKind>(in Shapes32 shapes, ReadOnlySpan<float> fractions, Span<float> s)
        where T : struct, ILanes<T>
    {
        Values32 coarse = shapes.Coarse, fine = shapes.Fine;
        for (int i = 0; i < s.Length; i += T.Count)
        {
            T p = T.Load(fractions, i);
            T m = Mass<T, TKind>(p, coarse, shapes.CoarseInside, i) + Mass<T, TKind>(p, fine, shapes.FineInside, i);
            T.Sqrt(m).Store(s, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void RatioPass<T>(ReadOnlySpan<float> s, Span<float> ratios) where T : struct, ILanes<T>
    {
        for (int i = 0; i < s.Length; i += T.Count)
        {
            Minimax.OnePlusW32(T.Load(s, i)).Store(ratios, i);
        }
    }

    /// <summary>u = k·ln 2 + r. The large terms of r cancel first, so u itself is never rounded.</summary>
    [MethodImpl(Jit.Loop)]
    private static void ReducePass<T, TKind>(
        in Shapes32 shapes, ReadOnlySpan<float> fractions, ReadOnlySpan<float> roots, ReadOnlySpan<float> ratios,
        Span<float> rs, Span<float> powers)
        where T : struct, ILanes<T>
    {
        Values32 coarse = shapes.Coarse, fine = shapes.Fine;
        for (int i = 0; i < roots.Length; i += T.Count)
        {
            T p = T.Load(fractions, i), s = T.Load(roots, i), ratio = T.Load(ratios, i);
            T shifted = T.Fma(s * (s + ratio), Binary64.Log2E, Binary32.Shifter), k = shifted - Binary32.Shifter;
            T start = typeof(TKind) == typeof(Shells)
                ? T.Fnma(k, Binary32.Ln2High, shapes.CoarseInside.At<T>(i))
                : k * -Binary32.Ln2High;
            T small = T.Fnma(k, Binary32.Ln2Low, Mass<T, TKind>(p, fine, shapes.FineInside, i));
            (T.Fma(s, ratio, T.Fma(p, coarse.At<T>(i), start)) + small).Store(rs, i);
            (shifted << Binary32.MantissaBits).Store(powers, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void RadiusPass<T, TKind>(
        in Shapes32 shapes, ReadOnlySpan<float> rs, ReadOnlySpan<float> powers, Span<float> radii)
        where T : struct, ILanes<T>
    {
        Values32 c = shapes.Concentration, virial = shapes.VirialRadius, outer = shapes.Outer;
        for (int i = 0; i < rs.Length; i += T.Count)
        {
            T r = T.Load(rs, i), power = T.Load(powers, i), scaleRadius = virial.At<T>(i) / c.At<T>(i);
            T x = T.Fma(power, T.Fma(r * r, Minimax.ExpTail32(r), r), power - 1);
            T radius = T.Min(x * scaleRadius, outer.At<T>(i));
            (typeof(TKind) == typeof(Shells) ? T.Max(radius, shapes.Inner.At<T>(i)) : radius).Store(radii, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static bool AreFractionsCovered<T>(ReadOnlySpan<float> fractions) where T : struct, ILanes<T>
    {
        T all = T.FromBits(ulong.MaxValue);
        for (int i = 0; i < fractions.Length; i += T.Count)
        {
            all &= IsCovered(T.Load(fractions, i));
        }

        return T.All(all);
    }

    [MethodImpl(Jit.Loop)]
    private static void MarkUncovered<T>(in Shapes32 shapes, ReadOnlySpan<float> fractions, Span<float> radii)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T isCovered = IsCovered(T.Load(fractions, i)) & shapes.IsCovered<T>(i);
            T.Select(isCovered, T.Load(radii, i), double.NaN).Store(radii, i);
        }
    }

    // The JIT compiles the passes once for each of these, so that a tile with no inner radius skips its terms.
    private struct Spheres;

    private struct Shells;
}
