namespace NfwFast;

/// <summary>
/// The constants of a tile's profiles, in floats. A mass is a coarse part, which is exact, plus a fine part below ½.
/// The radius magnifies the absolute error of a mass, which one float of size 6 would make too large.
/// </summary>
internal ref struct Shapes32
{
    public const int Tiles = 7;

    /// <summary>Of the outer radius in scale radii. The mass could underflow below, and the fit ends above.</summary>
    private const double LeastReach = 1e-4, MostReach = 1000;

    /// <summary>NaN for a profile that floats do not serve.</summary>
    private readonly Span<float> scaleRadius;
    private readonly Span<float> coarse, fine, coarseInside, fineInside, innerTile, outerTile;
    private ReadOnlySpan<float> inner, outer;

    /// <summary>Indices are masked with these, so that one vector can stand for a tile of equal values.</summary>
    private int ofShape, ofInner;

    [MethodImpl(Jit.Inline)]
    public Shapes32(Scratch scratch)
    {
        scaleRadius = scratch.Take<float>();
        coarse = scratch.Take<float>();
        fine = scratch.Take<float>();
        coarseInside = scratch.Take<float>();
        fineInside = scratch.Take<float>();
        innerTile = scratch.Take<float>();
        outerTile = scratch.Take<float>();
    }

    [MethodImpl(Jit.Inline)]
    public readonly T ScaleRadius<T>(int i) where T : struct, ILanes<T> => T.Load(scaleRadius, i & ofShape);

    /// <summary>The coarse part of the mass within p's quantile, plus a number that may cancel it.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T CoarseMass<T>(int i, T p, T plus) where T : struct, ILanes<T> =>
        T.Fma(p, T.Load(coarse, i & ofShape), T.Load(coarseInside, i & ofInner) + plus);

    [MethodImpl(Jit.Inline)]
    public readonly T CoarseMass<T>(int i, T p) where T : struct, ILanes<T> =>
        T.Fma(p, T.Load(coarse, i & ofShape), T.Load(coarseInside, i & ofInner));

    [MethodImpl(Jit.Inline)]
    public readonly T FineMass<T>(int i, T p) where T : struct, ILanes<T> =>
        T.Fma(p, T.Load(fine, i & ofShape), T.Load(fineInside, i & ofInner));

    [MethodImpl(Jit.Inline)]
    public readonly T Clamp<T>(int i, T radius) where T : struct, ILanes<T> =>
        T.Min(T.Max(radius, T.Load(inner, i & ofInner)), T.Load(outer, i & ofShape));

    /// <summary>Rounds the parameters to floats first, so that floats and the same values as doubles agree.</summary>
    [MethodImpl(Jit.Loop)]
    public void Fill<T>(scoped in ProfileColumns profiles, Rows rows) where T : struct, ILanes<T>
    {
        bool hasInner = !profiles.InnerRadius.IsAlways(0);
        ofShape = profiles.IsOne ? 0 : -1;
        ofInner = hasInner ? ofShape : 0;
        rows = rows with { Count = profiles.IsOne ? Pair<T>.Count : rows.Count };
        ReadOnlySpan<float> c = profiles.Concentration.Read<T, float>(rows, coarse), reach = c;
        ReadOnlySpan<float> virial = outer = profiles.VirialRadius.Read<T, float>(rows, outerTile);
        inner = profiles.InnerRadius.Read<T, float>(hasInner ? rows : new(0, Pair<T>.Count), innerTile);
        if (hasInner)
        {
            InScaleRadii<T>(inner, c, virial, coarseInside);
            Weigh<T>(coarseInside[..c.Length], coarseInside, fineInside);
        }
        else
        {
            coarseInside[..Pair<T>.Count].Clear();
            fineInside[..Pair<T>.Count].Clear();
        }

        if (!profiles.OuterRadius.IsSameAs(profiles.VirialRadius))
        {
            virial.CopyTo(scaleRadius);
            virial = scaleRadius;
            outer = profiles.OuterRadius.Read<T, float>(rows, outerTile);
            InScaleRadii<T>(outer, c, virial, fine);
            reach = fine[..c.Length];
        }

        FindScaleRadii<T>(c, virial, reach);
        Weigh<T>(reach, coarse, fine);
        for (int i = 0; hasInner && i < c.Length; i += T.Count)
        {
            (T.Load(coarse, i) - T.Load(coarseInside, i)).Store(coarse, i);
            (T.Load(fine, i) - T.Load(fineInside, i)).Store(fine, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void InScaleRadii<T>(
        ReadOnlySpan<float> radius, ReadOnlySpan<float> c, ReadOnlySpan<float> virial, Span<float> x)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < c.Length; i += T.Count)
        {
            (T.Load(radius, i) / T.Load(virial, i) * T.Load(c, i)).Store(x, i);
        }
    }

    /// <summary>
    /// With 1 + x = 2ⁿ·(1 + f), b = 1 − 2⁻ⁿ and y = f/(1 + f), M = (n·ln 2 − b) + y·(b + y·tail(y)).
    /// Either output may replace x.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static void Weigh<T>(ReadOnlySpan<float> xs, Span<float> coarse, Span<float> fine)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], xs.Length);
        Span<float> ys = scratch.Take<float>(), bs = scratch.Take<float>(), ns = scratch.Take<float>();
        for (int i = 0; i < xs.Length; i += T.Count)
        {
            // The factor of 4/3 puts f between −¼ and ½.
            T x = T.Load(xs, i), power = T.Fma(x, 4.0 / 3, 4.0 / 3) & T.FromBits(Binary32.ExponentMask);
            T inversePower = (power ^ T.FromBits(Binary32.ExponentMask)) * 0.5;
            T b = 1 - inversePower, f = T.Fma(x, inversePower, -b);
            (f / (f + 1)).Store(ys, i);
            b.Store(bs, i);
            T.Fma(T.FromIntegers(power), 1.0 / (1 << Binary32.MantissaBits), -Binary32.Bias).Store(ns, i);
        }

        for (int i = 0; i < xs.Length; i += Pair<T>.Count)
        {
            Pair<T> y = Pair<T>.Load(ys, i), b = Pair<T>.Load(bs, i), n = Pair<T>.Load(ns, i);
            Pair<T>.Fma(n, Binary32.Ln2High, -b).Store(coarse, i);
            Pair<T>.Fma(y, Pair<T>.Fma(y, Minimax.MassTail32(y), b), n * Binary32.Ln2Low).Store(fine, i);
        }
    }

    /// <summary>The limits on c and on the scale radius keep every parameter and every ratio a normal float.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly void FindScaleRadii<T>(
        ReadOnlySpan<float> cs, ReadOnlySpan<float> virial, ReadOnlySpan<float> reach)
        where T : struct, ILanes<T>
    {
        Span<float> radii = scaleRadius;
        for (int i = 0; i < cs.Length; i += T.Count)
        {
            T c = T.Load(cs, i), x = T.Load(reach, i), radius = T.Load(virial, i) / c;
            T isServed = (T.Min(x, c) >= LeastReach) & (x <= MostReach) & (T.Max(c * 1e24, radius) <= 1e30);
            T.Select(isServed, radius, double.NaN).Store(radii, i);
        }
    }
}
