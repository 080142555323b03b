using System.Runtime.CompilerServices;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>Asks whether the haloes are physically possible, which a wrong unit almost always makes them not.</summary>
internal sealed class UnitCheck(CatalogueLayout layout)
{
    /// <summary>200 times today's critical density, in (Msun/h)/(kpc/h)³, and h² for units without h.</summary>
    private const double UsualDensity = 200 * 277.5366, UsualHSquared = 0.49;

    /// <summary>Comoving, every definition at every epoch is within a hundredfold of the usual density.</summary>
    private const double Tolerance = 1e4;

    /// <summary>From the first minihaloes to the richest clusters, in Msun.</summary>
    private const double LightestHalo = 1e5, HeaviestHalo = 1e17;

    private const double SphereVolume = 4 * Math.PI / 3;

    private readonly Median densities = new(), masses = new(), radii = new();
    private readonly double[] least = [double.MaxValue, double.MaxValue, double.MaxValue];
    private readonly double[] most = [double.MinValue, double.MinValue, double.MinValue];
    private readonly bool isPhysical = layout.Units.IsPhysical, hasRadii = layout.Uses(Role.Rvir);
    private double volume;

    /// <summary>The side of the cube that the centres span.</summary>
    private double Spread => most.Zip(least, (high, low) => high - low).Max();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in HaloRow halo)
    {
        if (!hasRadii)
        {
            masses.Add(halo.Mass);
            return;
        }

        double own = SphereVolume * halo.Radius * halo.Radius * halo.Radius;
        volume += own;
        radii.Add(halo.Radius);
        Span(0, halo.X);
        Span(1, halo.Y);
        Span(2, halo.Z);
        if (halo.Mass > 0)
        {
            // In the far future, 200 times critical is a fixed physical density, and so a growing comoving one.
            double a = halo.ScaleFactor > 0 ? halo.ScaleFactor : 1;
            double toComoving = (isPhysical ? a : 1) / Math.Sqrt(Math.Max(a, 1));
            densities.Add(halo.Mass / own * toComoving * toComoving * toComoving);
            masses.Add(halo.Mass);
        }
    }

    /// <summary>Stops if the median density is impossible, and names the likeliest cause.</summary>
    public void RequirePossibleDensity()
    {
        if (!hasRadii && masses.Value is < LightestHalo or > HeaviestHalo)
        {
            string mass = $"the median mass is {masses.Value:0e0} Msun, which no halo has";
            throw new InvalidDataException($"{mass}. Give --mass-unit, or add --no-unit-check.");
        }

        if (layout.Units.Position?.Unit is not { } unit || densities.Value is not { } density)
        {
            return;
        }

        double usual = UsualDensity * (unit.HPower == 0 ? UsualHSquared : 1);
        double excess = density / Math.Pow(unit.Scale, 3) / usual;
        if (excess is > Tolerance or < 1 / Tolerance)
        {
            string fault = $"mass and radius disagree: the median density is {excess:0e0} of 200 times critical";
            throw new InvalidDataException($"{fault}. {Suspect(excess)}, or add --no-unit-check.");
        }
    }

    /// <summary>
    /// Null if the haloes fit. With known units, only a gross excess is more than a crowded zoom region.
    /// </summary>
    public string? Warning() => Filling(Math.Max(layout.BoxSize, Spread)) > (layout.Units.Position is null ? 1 : 1e4)
        ? "the haloes are larger than the volume that holds them. Are the radii in another unit than the positions? "
            + "Give --position-unit and --radius-unit."
        : null;

    private static string Rescaled(Unit unit, double factor, double step)
    {
        double rounded = Math.Pow(step, Math.Round(Math.Log(factor, step)));
        return $"'{unit with { Scale = unit.Scale * rounded }}'";
    }

    /// <summary>How many times over the haloes would fill a cube.</summary>
    private double Filling(double side) => side > 0 ? volume / Math.Pow(side, 3) : 0;

    private string Suspect(double excess)
    {
        Unit length = layout.Units.Of(Role.Rvir)!.Unit, mass = layout.Units.Of(Role.Mvir)!.Unit;
        if (masses.Value is < LightestHalo or > HeaviestHalo && masses.Value / excess is > 1 and < HeaviestHalo)
        {
            double step = Math.Abs(Math.Log10(excess * 1e10)) < 1.5 ? 1e10 : 10;
            return $"Are the masses not in {mass}? Try --mass-unit {Rescaled(mass, 1 / excess, step)}";
        }

        // If the radii merely share the positions' unit, and sit well among them, it is that unit which is wrong.
        bool shared = layout.Units.Of(Role.Rvir)!.Source == CatalogueUnits.AsPositions;
        bool sitWell = Spread == 0 || (Filling(Spread) < 1 && radii.Value / Spread > 1e-5);
        (string what, Role role) = shared && sitWell ? ("lengths", Role.X) : ("radii", Role.Rvir);
        string likely = Rescaled(length, Math.Cbrt(excess), step: 1000);
        return $"Are the {what} not in {length}? Try {CatalogueUnits.FlagOf(role)} {likely}";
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
