using System.Numerics;

namespace NfwFast.Haloes;

/// <summary>
/// What a halo must hold if it is to get points. Many haloes are judged at once by the extremes of their values, and
/// only if those fail is each judged alone.
/// </summary>
internal struct RowChecks
{
    /// <summary>The rows that are judged at once.</summary>
    public const int Most = 1024;

    private const string WithinBoxRule =
        "small enough for the points to stay within half the box (is it in the unit of the positions?)";

    private const string OuterRule = "small enough, in virial radii, for the points to stay within half the box";

    private const string TypeRule = "small enough for the type of the output (use another scale, or doubles)";

    private Extremes least, most;

    [MethodImpl(Jit.Loop)]
    public static Refusal? FirstFault(in Census call, ReadOnlySpan<long> rows)
    {
        RowChecks checks = default;

        // Where most cache lines hold a wanted row, it is quicker to judge the rows between them too.
        bool isDense = !rows.IsEmpty && rows[^1] - rows[0] < 16L * rows.Length;
        bool areAllSound = rows.IsEmpty
            || (isDense && checks.Judge(call, rows, withGaps: true) is null)
            || checks.Judge(call, rows) is null;
        for (int i = 0; i < rows.Length && !areAllSound; i++)
        {
            if (checks.Judge(call, rows.Slice(i, 1)) is { } refusal)
            {
                return refusal with { Index = rows[i] };
            }
        }

        return call.Haloes.HasShapes ? FirstBadShape(call.Haloes, rows) : null;
    }

    /// <summary>Widens a range to hold some values. It becomes NaN if one is, which their sum shows.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Include<TReal>(ReadOnlySpan<TReal> values, ref double least, ref double most)
    {
        int i = 0, lanes = Vector<TReal>.Count;
        Vector<TReal> lowest = new(values[0]), highest = lowest, sum = default;
        for (; i <= values.Length - (2 * lanes); i += 2 * lanes)
        {
            Vector<TReal> first = new(values[i..]), second = new(values[(i + lanes)..]);
            lowest = Vector.MinNative(lowest, Vector.MinNative(first, second));
            highest = Vector.MaxNative(highest, Vector.MaxNative(first, second));
            sum += first + second;
        }

        for (; i < values.Length; i++)
        {
            Vector<TReal> value = new(values[i]);
            (lowest, highest, sum) = (Vector.MinNative(lowest, value), Vector.MaxNative(highest, value), sum + value);
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            least = Math.Min(least, Precision.ToDouble(lowest[lane]));
            most = Math.Max(most, Precision.ToDouble(highest[lane]));
        }

        least = Vector.EqualsAll(sum, sum) ? least : double.NaN;
    }

    /// <summary>The extremes of a column in some rows, or in all from the first to the last.</summary>
    private static (double Least, double Most) Measure(
        in Column column, int width, ReadOnlySpan<long> rows, bool withGaps, Span<double> tile)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        var span = new Rows(width * rows[0], width * (int)(rows[^1] - rows[0] + 1));
        if (column.IsConstant)
        {
            return (column[0], column[0]);
        }

        if (withGaps && column.IsSingle)
        {
            Include<float>(column.Slice<float>(span), ref least, ref most);
        }
        else if (withGaps)
        {
            Include<double>(column.Slice<double>(span), ref least, ref most);
        }

        for (int place = 0; place < width && !withGaps; place++)
        {
            column.Gather(rows, tile, width, place);
            Include<double>(tile[..rows.Length], ref least, ref most);
        }

        return (least, most);
    }

    [MethodImpl(Jit.Loop)]
    private static Refusal? FirstBadShape(in HaloColumns haloes, ReadOnlySpan<long> rows)
    {
        Column bToA = haloes[HaloValue.BToA], cToA = haloes[HaloValue.CToA], axes = haloes[HaloValue.MajorAxes];
        foreach (long row in rows)
        {
            double size = Math.Abs(axes[3 * row]) + Math.Abs(axes[(3 * row) + 1]) + Math.Abs(axes[(3 * row) + 2]);
            if (cToA[row] > bToA[row])
            {
                return new(nameof(cToA), HaloRanges.CToA(bToA[row]).Rule, cToA[row], row);
            }

            if (size is not (>= 1 / HaloValueRule.Largest and <= HaloValueRule.Largest))
            {
                return new("majorAxes", "finite and not zero", size, row);
            }
        }

        return null;
    }

    private readonly double Least(HaloValue value) => least[(int)value];

    private readonly double Largest(HaloValue value) => Math.Max(most[(int)value], -least[(int)value]);

    [MethodImpl(Jit.Loop)]
    private Refusal? Judge(in Census call, ReadOnlySpan<long> rows, bool withGaps = false)
    {
        Span<double> tile = stackalloc double[Most];
        for (int value = 0; value < HaloValueRule.Count; value++)
        {
            Column column = call.Haloes[(HaloValue)value];
            HaloValueRule rule = column.IsGiven ? HaloValueRule.Of((HaloValue)value, call) : default;
            (least[value], most[value]) = rule.IsUsed ? Measure(column, rule.Width, rows, withGaps, tile) : (0, 0);
            Refusal? refusal = rule.Range.Check(least[value], rule.Name) ?? rule.Range.Check(most[value], rule.Name);
            if (rule.IsUsed && refusal is not null)
            {
                return refusal;
            }
        }

        double radius = Largest(HaloValue.VirialRadii), outer = Largest(HaloValue.OuterRadii);
        return PopulationOptions.Values.FitsBox(call.Options.BoxSize, outer, radius)
            ? CheckBoxOrigin(call) ?? CheckSingles(call)
                ?? CheckOutputs(call, outer * radius, isOneHalo: rows.Length == 1)
            : PopulationOptions.Values.FitsBox(call.Options.BoxSize, 1, radius) ? new("outerRadius", OuterRule, outer)
            : new("virialRadii", WithinBoxRule, radius);
    }

    private readonly Refusal? CheckBoxOrigin(in Census call)
    {
        const string Rule = "from 0 up to the box size for radial redshift space, unless the box origin is given: "
            + "the coordinate of its low corner, such as minus half its size";
        (double low, double high) = (Least(HaloValue.Positions), most[(int)HaloValue.Positions]);
        return call.Options.AssumesBoxOrigin && (low < 0 || high >= call.Options.BoxSize)
            ? new("positions", Rule, low < 0 ? low : high)
            : null;
    }

    /// <summary>Refuses haloes whose offsets, or whose variances, floats could not hold.</summary>
    private readonly Refusal? CheckSingles(in Census call)
    {
        const string RadiusRule = "from 1e-20 to 1e30 at the outer radius, for table32 (use another unit)";
        const string ExtentRule =
            "such that the outer radius is from 1e-6 to 1e6 of the points' scale radii, for table32";
        const string MassRule = "large enough for the profile to have mass within the outer radius";
        if (!call.Options.IsSingle)
        {
            return null;
        }

        (double leastOuter, double mostOuter) = (Least(HaloValue.OuterRadii), Largest(HaloValue.OuterRadii));
        double leastExtent = Least(HaloValue.Concentrations) * Least(HaloValue.ConcentrationBiases) * leastOuter;
        double mostExtent = Largest(HaloValue.Concentrations) * Largest(HaloValue.ConcentrationBiases) * mostOuter;
        double speed = call.NeedsVelocities ? FastestOffset(call) : 0;
        (double leastRadius, double mostRadius) = (Least(HaloValue.VirialRadii), Largest(HaloValue.VirialRadii));
        return leastRadius * leastOuter < 1e-20 ? new("virialRadii", RadiusRule, leastRadius)
            : mostRadius * mostOuter > 1e30 ? new("virialRadii", RadiusRule, mostRadius)
            : leastExtent < 1e-6 ? new("concentrations", ExtentRule, Least(HaloValue.Concentrations))
            : mostExtent > 1e6 ? new("concentrations", ExtentRule, Largest(HaloValue.Concentrations))
            : !call.Tables.HasMassWithin(leastExtent) ? new("concentrations", MassRule, Least(HaloValue.Concentrations))
            : Refusal.Outside(speed, 0, 1e18, "velocities", "below 1e18 km/s for table32");
    }

    /// <summary>Refuses haloes that floats, or a huge scale, would turn into infinities or zeros.</summary>
    private readonly Refusal? CheckOutputs(in Census call, double outerRadius, bool isOneHalo)
    {
        double furthest = call.Options.BoxSize > 0 ? double.MaxValue : call.Positions.LargestComponent;
        double fastest = call.Velocities.LargestComponent;
        if (Math.Min(furthest, fastest) > 2 * HaloValueRule.Largest && !call.Positions.IsSingle)
        {
            return null;
        }

        double speed = call.NeedsVelocities ? Largest(HaloValue.Velocities) + FastestOffset(call) : 0;
        double shift = call.Options.RedshiftSpace == 0 ? 0 : 2 * speed * MostLengthPerSpeed(call);
        double extent = Largest(HaloValue.Positions) + outerRadius + shift;
        double leastExtent = isOneHalo ? extent : Least(HaloValue.VirialRadii) * Least(HaloValue.OuterRadii);
        return extent > furthest ? new("positions", TypeRule, extent)
            : call.Velocities.IsWanted && speed > fastest ? new("velocities", TypeRule, speed)
            : call.Options.BoxSize > 0 ? null
            : call.Positions.CheckExtent(leastExtent, "positions");
    }

    /// <summary>No deviate passes 7.5, and no Jeans variance passes 10·(c + 1/c)·G·M/r.</summary>
    private readonly double FastestOffset(in Census call)
    {
        double radius = Least(HaloValue.VirialRadii) * Least(HaloValue.ScaleFactors) * call.Options.KpcPerUnit;
        double shape = 10 * (Largest(HaloValue.Concentrations) + (1 / Least(HaloValue.Concentrations)));
        double dispersion = call.NeedsJeans
            ? Math.Sqrt(shape * Gravity.G * Largest(HaloValue.Masses) / radius)
            : Largest(HaloValue.Dispersions);
        return 7.5 * dispersion * Math.Max(Largest(HaloValue.VelocityBiases), call.Options.CentralVelocityBias);
    }

    /// <summary>H(z) is at least 1e-4 km/s/kpc, whatever the cosmology.</summary>
    private readonly double MostLengthPerSpeed(in Census call) =>
        1e4 / (Least(HaloValue.ScaleFactors) * call.Options.KpcPerUnit);

    [InlineArray(HaloValueRule.Count)]
    private struct Extremes
    {
        private double first;
    }
}
