namespace NfwFast.Catalogues;

/// <summary>Gathers the medians by which <see cref="HaloUnits"/> judges a catalogue, and words its verdict.</summary>
internal sealed class UnitCheck(CatalogueLayout layout)
{
    private readonly Median densities = new(), masses = new(), radii = new();
    private readonly double[] least = [double.MaxValue, double.MaxValue, double.MaxValue];
    private readonly double[] most = [double.MinValue, double.MinValue, double.MinValue];
    private readonly bool hasRadii = layout.Uses(Role.Rvir), hasUnit = layout.Units.Position is not null;
    private double sumOfCubes;

    /// <summary>The unit of length in comoving kpc, at the scale factor of the last halo.</summary>
    private (double ScaleFactor, double Kpc) unit;

    /// <summary>In Msun, to 12%; null if no mass was read.</summary>
    public double? MedianMass => masses.Value;

    /// <summary>The side of the cube that the centres span.</summary>
    private double Spread => most.Zip(least, (high, low) => high - low).Max();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in HaloRow halo)
    {
        (double radius, double mass) = (halo[Role.Rvir], halo[Role.Mvir]);
        sumOfCubes += radius * radius * radius;
        radii.Add(radius);
        Span(0, halo[Role.X]);
        Span(1, halo[Role.Y]);
        Span(2, halo[Role.Z]);
        if (mass > 0)
        {
            masses.Add(mass);
        }

        if (mass > 0 && hasRadii && hasUnit)
        {
            double scaleFactor = halo[Role.Scale] > 0 ? halo[Role.Scale] : 1;
            unit = unit.ScaleFactor == scaleFactor ? unit : (scaleFactor, layout.Units.ComovingKpcAt(scaleFactor));
            densities.Add(HaloUnits.RelativeDensity(mass, radius * unit.Kpc, scaleFactor));
        }
    }

    /// <summary>Stops if the median halo is impossible, and names the likeliest cause.</summary>
    public void RequirePossibleHaloes()
    {
        const string Override = $"or add {OptionName.NoUnitCheck}";
        if (!hasRadii && MedianMass is { } mass && !HaloUnits.IsPossibleMass(mass))
        {
            string fault = $"the median mass is {mass:0e0} Msun, which no halo has";
            throw new InvalidDataException($"{fault}. Give {OptionName.MassUnit}, {Override}.");
        }

        double density = densities.Value ?? 1;
        if (HaloUnits.Diagnose(MedianMass ?? 0, density) is { Fault: not UnitFault.None } found)
        {
            string fault = $"mass and radius disagree: the median density is {density:0e0} of 200 times critical";
            throw new InvalidDataException($"{fault}. {Advice(found)}, {Override}.");
        }
    }

    /// <summary>Null if the haloes fit. With known units, only a gross excess is more than a crowded region.</summary>
    public string? Warning() => Filling(Math.Max(layout.Box?.Value ?? 0, Spread)) > (hasUnit ? 1e4 : 1)
        ? "the haloes are larger than the volume that holds them. Are the radii in another unit than the positions? "
            + $"Give {OptionName.PositionUnit} and {OptionName.RadiusUnit}."
        : null;

    /// <summary>How many times over the haloes would fill a cube.</summary>
    private double Filling(double side) => side > 0 ? 4 * Math.PI / 3 * sumOfCubes / Math.Pow(side, 3) : 0;

    private string Advice(UnitDiagnosis found)
    {
        string Try(string what, Role role, string option)
        {
            Unit used = layout.Units.Of(role)!.Value;
            return $"Are the {what} not in {used}? Try {option} '{used with { Scale = used.Scale * found.Factor }}'";
        }

        // If the radii merely share the positions' unit, and sit well among them, it is that unit which is wrong.
        bool isShared = layout.Units.Of(Role.Rvir)!.Source == Source.AsPositions;
        bool sitWell = Spread == 0 || (Filling(Spread) < 1 && radii.Value / Spread > 1e-5);
        return found.Fault switch
        {
            UnitFault.LogarithmicMasses => "Are the masses logarithms? Store the masses themselves",
            UnitFault.Masses => Try("masses", Role.Mvir, OptionName.MassUnit),
            _ when isShared && sitWell => Try("lengths", Role.Rvir, OptionName.PositionUnit),
            _ => Try("radii", Role.Rvir, OptionName.RadiusUnit),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Span(int axis, double coordinate)
    {
        least[axis] = double.MinNative(least[axis], coordinate);
        most[axis] = double.MaxNative(most[axis], coordinate);
    }

    /// <summary>The median of positive numbers to 12%, from a histogram of their top bits.</summary>
    private sealed class Median
    {
        private const int DroppedBits = 49;

        private readonly long[] counts = new long[1 << (63 - DroppedBits)];

        public double? Value
        {
            get
            {
                long left = (counts.Sum() + 1) / 2;
                long bin = left == 0 ? -1 : Array.FindIndex(counts, count => (left -= count) <= 0);
                return bin < 0 ? null : BitConverter.Int64BitsToDouble(bin << DroppedBits);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value) => counts[BitConverter.DoubleToInt64Bits(Math.Abs(value)) >> DroppedBits]++;
    }
}
