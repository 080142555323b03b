namespace NfwFast.Haloes;

/// <summary>
/// A caller's potential as a block of memory, in the caller's units. Panels hold vc² and its integral, so the force and
/// the potential agree. Beyond them, vc² is a power of the radius.
/// </summary>
internal struct PotentialModel : ISphericalPotential
{
    public const int Capacity = 2048;

    public PotentialMarch March;

    /// <summary>The slopes of ln vc² by u beyond the panels.</summary>
    public double InnerSlope, OuterSlope;

    /// <summary>The largest relative distance of a table's curve from its rows; NaN for a function.</summary>
    public double Deviation;

    private int first, end;
    private Slots slots;

    public readonly bool IsFull => first == 0 || end == Capacity;

    public readonly bool IsEmpty => first == end;

    /// <summary>Starts in the middle of its room, since panels are added on both sides.</summary>
    public void Clear() => (first, end, Deviation) = (Capacity / 2, Capacity / 2, double.NaN);

    /// <summary>Adds a panel from the Chebyshev series of vc² on it.</summary>
    public void Add(double start, double stop, ReadOnlySpan<double> series, bool outwards)
    {
        ref Panel panel = ref slots[outwards ? end++ : --first];
        (panel.Start, panel.End, panel.Exponent) = (start, stop, 0);
        panel.Integrate(series);
        panel.Rescale(unitExponent: 0);
    }

    /// <summary>The slope of ln vc² over the middle of the last panel on one side.</summary>
    public readonly double SlopeAtEnd(bool outwards)
    {
        ref readonly Panel panel = ref slots[outwards ? end - 1 : first];
        double inner = panel.Middle - (panel.HalfWidth / 2), outer = inner + panel.HalfWidth;
        return Portable.LogOfAny(panel.At(outer).Rate / panel.At(inner).Rate) / panel.HalfWidth;
    }

    /// <summary>Adds up Ψ from the outside in. Beyond the panels vc² is continuous, unless Ψ is to be larger.</summary>
    public void Finish(double leastOuterPotential = 0)
    {
        double potential = Math.Max(slots[end - 1].At(slots[end - 1].End).Rate / -OuterSlope, leastOuterPotential);
        for (int i = end - 1; i >= first; i--)
        {
            slots[i].Outside = potential;
            potential += slots[i].Mass;
        }
    }

    public readonly double RelativePotential(double u)
    {
        ref readonly Panel panel = ref Nearest(u);
        (double fall, double speedSquared) = panel.At(u);
        return u > panel.End ? panel.Outside * Portable.Exp(OuterSlope * (u - panel.End))
            : u < panel.Start
                ? panel.Outside + panel.Mass + (speedSquared * PowerTail.Integral(-InnerSlope, panel.Start - u))
            : panel.Outside + (panel.Mass - fall);
    }

    public readonly double CircularSpeedSquared(double u)
    {
        ref readonly Panel panel = ref Nearest(u);
        return u > panel.End
            ? -OuterSlope * RelativePotential(u)
            : panel.At(u).Rate * (u < panel.Start ? Portable.Exp(InnerSlope * (u - panel.Start)) : 1);
    }

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    private readonly ref readonly Panel Nearest(double u) => ref slots[first + Panel.Holding(slots[first..end], u)];

    [InlineArray(Capacity)]
    private struct Slots
    {
        private Panel first;
    }
}
