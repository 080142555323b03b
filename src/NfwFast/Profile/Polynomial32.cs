using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>
/// The quantile of one halo in single precision: <see cref="Polynomial"/>'s formula with one of the shorter fits of
/// <see cref="Ladder32"/>. Whatever that does not reach gets Halley's result, rounded.
/// </summary>
/// <remarks>
/// The worst error that bench/audit finds is 2.7e-7, at p = 0.88355881 of NfwDistribution(47.25, 50653).
/// </remarks>
internal readonly struct Polynomial32 : IKernel, ISingleKernel, IOfUniform, ISingleSampler
{
    /// <summary>
    /// Floats are normal from 1.2e-38 to 3.4e38. The least sample is 1.5e-5 of the scale or the outer radius, and no
    /// partial sum is ten times the outer radius.
    /// </summary>
    public const double MinRadius = 1e-30, MaxRadius = 1e36;

    /// <summary>The bits of the least normal float, and of the last float below 1.</summary>
    private const int FirstOrdinary = 0x00800000, LastOrdinary = 0x3F7FFFFF;

    private readonly FixedShape shape;
    private readonly ScaledFit fit;

    /// <summary>The last float that is not beyond the outer radius.</summary>
    private readonly float outer;

    /// <param name="shape">One that has passed <see cref="Check"/>.</param>
    [MethodImpl(Jit.Loop)]
    public Polynomial32(in FixedShape shape)
    {
        this.shape = shape;
        fit = new(shape.Inner == 0 ? Ladder32.Reaching(shape.InverseScale * shape.Outer) : [], shape);
        fit.RoundToSingles();
        outer = (float)shape.Outer <= shape.Outer ? (float)shape.Outer : float.BitDecrement((float)shape.Outer);
    }

    /// <summary>Whether a fit reaches the halo.</summary>
    public bool HasFit => fit.Terms > 0;

    /// <summary>Refuses a halo whose radii floats cannot hold.</summary>
    public static Refusal? Check(in FixedShape shape)
    {
        const string OuterRule = "from 1e-30 to 1e36 in single precision (use another unit, or double precision)";
        const string ScaleRule = "at least 1e-30 in single precision (use another unit, or double precision)";
        double scaleRadius = 1 / shape.InverseScale;
        return Refusal.Outside(shape.Outer, MinRadius, MaxRadius, "outerRadius", OuterRule)
            ?? (Math.Max(scaleRadius, shape.Inner) < MinRadius ? new("scaleRadius", ScaleRule, scaleRadius) : null);
    }

    [MethodImpl(Jit.Inline)]
    public static T ToUniforms<T>(T words) where T : struct, ILanes<T> => SingleUniforms.ToUniforms(words);

    /// <summary>The term in √p rules at small p, so it is the one that the last FMA leaves unrounded.</summary>
    [MethodImpl(Jit.Inline)]
    public T OfUniform<T>(T p) where T : struct, ILanes<T>
    {
        Singles<T> fraction = new(p), root = Singles<T>.Sqrt(fraction);
        fit.Evaluate(fraction, out Singles<T> a, out Singles<T> b);
        return Singles<T>.Min(Singles<T>.Fma(root, a, fraction * b), new(T.FromSingle(outer))).Words;
    }

    [MethodImpl(Jit.Inline)]
    public int Read<T>(ref SingleCursor cursor, Span<float> results, Span<double> spareTile)
        where T : struct, ILanes<T>
    {
        if (HasFit)
        {
            return cursor.Read<T, Polynomial32>(this, results, spareTile);
        }

        int count = default(SingleUniforms).Read<T>(ref cursor, results, spareTile);
        foreach ((int at, int length) in Tile.Cut(0, count))
        {
            Apply<T>(results.Slice(at, length), results.Slice(at, length));
        }

        return count;
    }

    [MethodImpl(Jit.Loop)]
    public double At(double p)
    {
        bool isFitted = HasFit && BitConverter.SingleToInt32Bits((float)p) is >= FirstOrdinary and <= LastOrdinary;
        return isFitted ? OfUniform(Scalar.FromSingle((float)p)).Low : Halley(p);
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Span<float> result) where T : struct, ILanes<T>
    {
        if (!HasFit)
        {
            new Rounded<OneProfile<Quantile>>(new(shape)).Apply<T>(x, result);
            return;
        }

        Span<float> radii = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).TakeSingles();
        radii.Fill(0.5f);
        x.CopyTo(radii);
        Pass<Pair<T>>(radii, x.Length);
        for (int i = NextUnfitted(x, 0); i < x.Length; i = NextUnfitted(x, i + 1))
        {
            radii[i] = Halley(x[i]);
        }

        radii[..x.Length].CopyTo(result);
    }

    /// <summary>The fit takes each p rounded to a float. Halley's method takes it as it is.</summary>
    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], x.Length);
        Span<float> fractions = scratch.TakeSingles()[..x.Length], radii = scratch.TakeSingles()[..x.Length];
        if (HasFit)
        {
            Precision.ToSingle(x, fractions);
            Apply<T>(fractions, radii);
            for (int i = NextUnfitted(fractions, 0); i < x.Length; i = NextUnfitted(fractions, i + 1))
            {
                radii[i] = Halley(x[i]);
            }
        }
        else
        {
            Quantile.Apply<T, FixedShape>(shape, x, result);
            Precision.ToSingle(result[..x.Length], radii);
        }

        Precision.ToDouble(radii, result);
    }

    /// <summary>The next index whose p is not a normal float between 0 and 1, or else the length.</summary>
    private static int NextUnfitted(ReadOnlySpan<float> p, int from)
    {
        int found = MemoryMarshal.Cast<float, int>(p[from..]).IndexOfAnyExceptInRange(FirstOrdinary, LastOrdinary);
        return found < 0 ? p.Length : from + found;
    }

    private float Halley(double p) => (float)Quantile.At<Scalar>(shape.At<Scalar>(0), p).Value;

    [MethodImpl(Jit.Loop)]
    private void Pass<T>(Span<float> pThenRadius, int count) where T : struct, ILanes<T>
    {
        for (int i = 0; i < count; i += Singles<T>.Count)
        {
            new Singles<T>(OfUniform(Singles<T>.Load(pThenRadius, i).Words)).Store(pThenRadius, i);
        }
    }
}
