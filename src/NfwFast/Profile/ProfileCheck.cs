using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>Whether profiles are valid, and whether floats can hold their radii where they must.</summary>
/// <param name="Method">That of a quantile, as a caller gave it. The other functions take Halley's.</param>
/// <param name="IntoSingles">Whether the results are radii that are stored as floats.</param>
internal readonly record struct ProfileCheck(long Method, bool IntoSingles)
{
    /// <summary>
    /// For the methods in single precision. Floats are normal from 1.2e-38 to 3.4e38. The least sample is 1.5e-5 of
    /// the scale or the outer radius, and no partial sum is ten times the outer radius.
    /// </summary>
    public const double MinRadius = 1e-30, MaxRadius = 1e36;

    /// <summary>With a scale or outer radius this small, one rounded sample in 1e10 is not a normal float.</summary>
    private const double MinRoundedRadius = 1e-33;

    private const string Advice = " in single precision (use another unit, or double precision)";
    private const string MethodRule = "halley (0), polynomial (1), polynomial32 (2) or lambert32 (3)";

    public bool ComputesInSingles => (QuantileMethod)Method is QuantileMethod.Polynomial32 or QuantileMethod.Lambert32;

    [MethodImpl(Jit.Inline)]
    public Refusal? OfMethod() => Refusal.Outside(Method, 0, (int)QuantileMethod.Lambert32, "method", MethodRule);

    [MethodImpl(Jit.Inline)]
    public Refusal? Of(in FixedShape shape) => OfMethod()
        ?? (ComputesInSingles || IntoSingles ? OfRadii(1 / shape.InverseScale, shape.Inner, shape.Outer) : null);

    /// <summary>Refuses the first bad row of a range.</summary>
    [MethodImpl(Jit.Loop)]
    public Refusal? Of(in ProfileColumns profiles, Rows rows)
    {
        for (long row = rows.First, end = AreUsual(profiles, rows) ? row : row + rows.Count; row < end; row++)
        {
            double c = profiles.Concentration[row], virial = profiles.VirialRadius[row];
            double inner = profiles.InnerRadius[row], outer = profiles.OuterRadius[row];
            if ((FixedShape.Check(c, virial, inner, outer) ?? OfRadii(1 / (c / virial), inner, outer)) is { } refusal)
            {
                return refusal with { Index = row };
            }
        }

        return null;
    }

    /// <summary>A quick test, which passes no bad profile and every one that a real halo has in a usual unit.</summary>
    private static bool AreUsual(in ProfileColumns profiles, Rows rows) =>
        IsWithin(profiles.Concentration, rows, 1e-9, 1e9)
        && IsWithin(profiles.VirialRadius, rows, 1e-20, 1e29)
        && (!profiles.HasCuts || CutCheck.Passes(profiles, rows));

    /// <summary>Positive numbers are in the order of their bits, which .NET can search on vectors.</summary>
    private static bool IsWithin(Column column, Rows rows, double least, double most)
    {
        if (column.IsPacked<float>())
        {
            int low = BitConverter.SingleToInt32Bits((float)least), high = BitConverter.SingleToInt32Bits((float)most);
            return !MemoryMarshal.Cast<float, int>(column.Slice<float>(rows)).ContainsAnyExceptInRange(low, high);
        }

        if (column.IsPacked<double>())
        {
            long low = BitConverter.DoubleToInt64Bits(least), high = BitConverter.DoubleToInt64Bits(most);
            return !MemoryMarshal.Cast<double, long>(column.Slice<double>(rows)).ContainsAnyExceptInRange(low, high);
        }

        return column.IsConstant && column[0] >= least && column[0] <= most;
    }

    private Refusal? OfRadii(double scaleRadius, double inner, double outer)
    {
        bool isCoreTooSmall = Math.Max(scaleRadius, inner) < (ComputesInSingles ? MinRadius : MinRoundedRadius);
        if (ComputesInSingles)
        {
            return Refusal.Outside(outer, MinRadius, MaxRadius, "outerRadius", "from 1e-30 to 1e36" + Advice)
                ?? (isCoreTooSmall ? new(nameof(scaleRadius), "at least 1e-30" + Advice, scaleRadius) : null);
        }

        return !IntoSingles ? null
            : Refusal.Outside(outer, MinRoundedRadius, float.MaxValue, "outerRadius", "from 1e-33 to 3.4e38" + Advice)
                ?? (isCoreTooSmall ? new(nameof(scaleRadius), "at least 1e-33" + Advice, scaleRadius) : null);
    }

    /// <summary>Whether the cuts are in order, and the outer one within a factor of 1e6 of the virial radius.</summary>
    private struct CutCheck(ProfileColumns profiles, long firstRow) : IJob
    {
        private bool passes = true;

        public static bool Passes(in ProfileColumns profiles, Rows rows)
        {
            var check = new CutCheck(profiles, rows.First);
            Driver.RunRange(ref check, 0, rows.Count, LaneOptions.Widest);
            return check.passes;
        }

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)]);
            Span<double> virialTile = scratch.Take(), innerTile = scratch.Take(), outerTile = scratch.Take();
            foreach ((int at, int length) in Tile.Cut(first, count))
            {
                var rows = new Rows(firstRow + at, length);
                ReadOnlySpan<double> virials = profiles.VirialRadius.Read<T, double>(rows, virialTile);
                ReadOnlySpan<double> inners = profiles.InnerRadius.Read<T, double>(rows, innerTile);
                ReadOnlySpan<double> outers = profiles.OuterRadius.Read<T, double>(rows, outerTile);
                innerTile[length..].Clear(); // keeps the padding's cuts in order
                T all = T.FromBits(ulong.MaxValue);
                for (int i = 0; i < virials.Length; i += T.Count)
                {
                    T virial = T.Load(virials, i), inner = T.Load(inners, i), outer = T.Load(outers, i);
                    all &= (inner >= 0) & (inner < outer) & (outer >= virial * 1e-6) & (outer <= virial * 1e6);
                }

                passes &= T.All(all);
            }
        }
    }
}
