using Values32 = NfwFast.TileValues<float>;

namespace NfwFast;

/// <summary>
/// The constants of a tile's profiles, in floats. A mass is a coarse part, which is exact, plus a fine part below ½.
/// The radius magnifies the absolute error of a mass, which one float of size 6 would make too large.
/// </summary>
internal ref struct Shapes32
{
    public const int Tiles = 9;

    /// <summary>The parameters, rounded, so that floats and the same values as doubles agree.</summary>
    public Values32 Concentration, VirialRadius, Inner, Outer;

    /// <summary>The mass between the cuts, and that within the inner one, if there is one.</summary>
    public Values32 Coarse, Fine, CoarseInside, FineInside;

    /// <summary>Of the outer radius in scale radii. The mass could underflow below, and the fit ends above.</summary>
    private const double LeastX = 1e-4, MostX = 1000;

    /// <summary>These keep every parameter and every ratio finite.</summary>
    private const double MostConcentration = 1e6, MostRadius = 1e33;

    private Values32 outerX;

    [MethodImpl(Jit.Loop)]
    public static Shapes32 Of<T>(scoped in ProfileColumns profiles, Rows rows, Scratch scratch)
        where T : struct, ILanes<T>
    {
        Shapes32 shapes = default;
        shapes.outerX = shapes.Concentration = Values32.Read<T>(profiles.Concentration, rows, scratch.Take<float>());
        shapes.Outer = shapes.VirialRadius = Values32.Read<T>(profiles.VirialRadius, rows, scratch.Take<float>());
        if (!profiles.OuterRadius.IsSameAs(profiles.VirialRadius))
        {
            shapes.Outer = Values32.Read<T>(profiles.OuterRadius, rows, scratch.Take<float>());
            shapes.outerX = shapes.InScaleRadii<T>(shapes.Outer, scratch.Take<float>());
        }

        Span<float> coarse = scratch.Take<float>(), fine = scratch.Take<float>();
        FindMasses<T>(shapes.outerX, coarse, fine, out shapes.Coarse, out shapes.Fine);
        if (!profiles.InnerRadius.IsAlways(0))
        {
            Span<float> x = scratch.Take<float>();
            shapes.Inner = Values32.Read<T>(profiles.InnerRadius, rows, scratch.Take<float>());
            Values32 inner = shapes.InScaleRadii<T>(shapes.Inner, x);
            FindMasses<T>(inner, x, scratch.Take<float>(), out shapes.CoarseInside, out shapes.FineInside);
            shapes.Coarse = Subtract<T>(shapes.Coarse, shapes.CoarseInside, coarse);
            shapes.Fine = Subtract<T>(shapes.Fine, shapes.FineInside, fine);
        }

        return shapes;
    }

    /// <summary>Whether floats cover an element's profile.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T IsCovered<T>(int i) where T : struct, ILanes<T> =>
        IsWithin(outerX.At<T>(i), LeastX, MostX)
        & IsWithin(Concentration.At<T>(i), LeastX, MostConcentration)
        & (VirialRadius.At<T>(i) <= MostRadius);

    /// <summary>Whether they cover them all. An outer x is NaN only where the virial radius is too large.</summary>
    public readonly bool AreCovered<T>() where T : struct, ILanes<T> =>
        AreWithin<Pair<T>>(VirialRadius.Span, 0, MostRadius)
        && AreWithin<Pair<T>>(outerX.Span, LeastX, MostX)
        && (outerX.Span == Concentration.Span || AreWithin<Pair<T>>(Concentration.Span, LeastX, MostConcentration));

    [MethodImpl(Jit.Inline)]
    private static T IsWithin<T>(T value, T least, T most) where T : struct, ILanes<T> =>
        (value >= least) & (value <= most);

    [MethodImpl(Jit.Loop)]
    private static bool AreWithin<T>(ReadOnlySpan<float> values, double least, double most) where T : struct, ILanes<T>
    {
        T lowest = least, highest = most;
        for (int i = 0; i < values.Length; i += T.Count)
        {
            T value = T.Load(values, i);
            (lowest, highest) = (T.Min(lowest, value), T.Max(highest, value));
        }

        return T.All((lowest >= least) & (highest <= most));
    }

    /// <summary>Goes backwards, so that a constant in the tile is overwritten last.</summary>
    [MethodImpl(Jit.Loop)]
    private static Values32 Subtract<T>(scoped Values32 a, scoped Values32 b, Span<float> tile)
        where T : struct, ILanes<T>
    {
        tile = tile[..Math.Max(a.Span.Length, b.Span.Length)];
        for (int i = tile.Length - Pair<T>.Count; i >= 0; i -= Pair<T>.Count)
        {
            (a.At<Pair<T>>(i) - b.At<Pair<T>>(i)).Store(tile, i);
        }

        return new(tile, a.IsConstant && b.IsConstant);
    }

    [MethodImpl(Jit.Inline)]
    private static void FindMasses<T>(
        scoped Values32 x, Span<float> coarseTile, Span<float> fineTile, out Values32 coarse, out Values32 fine)
        where T : struct, ILanes<T>
    {
        FindMasses<Pair<T>>(x.Span, coarseTile, fineTile);
        coarse = new(coarseTile[..x.Span.Length], x.IsConstant);
        fine = new(fineTile[..x.Span.Length], x.IsConstant);
    }

    /// <summary>With 1 + x = 2ⁿ·(1 + f), b = 1 − 2⁻ⁿ and y = f/(1 + f), M = (n·ln 2 − b) + y·(b + y·tail(y)).</summary>
    [MethodImpl(Jit.Loop)]
    private static void FindMasses<T>(ReadOnlySpan<float> xs, Span<float> coarse, Span<float> fine)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < xs.Length; i += T.Count)
        {
            // The factor of 4/3 puts f between −¼ and ½.
            T x = T.Load(xs, i), power = T.Fma(x, 4.0 / 3, 4.0 / 3) & T.FromBits(Binary32.ExponentMask);
            T inversePower = Binary32.InverseOfPower(power), minusB = inversePower - 1;
            T f = T.Fma(x, inversePower, minusB), y = f / (f + 1);
            T n = Binary32.ExponentOfPower(power);
            T.Fma(n, Binary32.Ln2High, minusB).Store(coarse, i);
            T.Fnma(y, T.Fnma(y, Minimax.MassTail32(y), minusB), n * Binary32.Ln2Low).Store(fine, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private readonly Values32 InScaleRadii<T>(scoped Values32 radius, Span<float> tile) where T : struct, ILanes<T>
    {
        Values32 c = Concentration, virial = VirialRadius;
        bool isConstant = c.IsConstant && virial.IsConstant && radius.IsConstant;
        tile = isConstant ? tile[..Pair<T>.Count] : tile;
        for (int i = 0; i < tile.Length; i += T.Count)
        {
            (radius.At<T>(i) / virial.At<T>(i) * c.At<T>(i)).Store(tile, i);
        }

        return new(tile, isConstant);
    }
}
