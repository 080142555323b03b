using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast;

/// <summary>The power law that continues the panels at one end.</summary>
/// <param name="LogRate">ln(x³ρ) where it starts; −∞ if there is no more mass.</param>
/// <param name="Slope">Of that logarithm, by u.</param>
internal readonly record struct PowerTail(double LogRate, double Slope)
{
    public static PowerTail None => new(double.NegativeInfinity, 1);

    public bool Exists => LogRate > double.NegativeInfinity;

    /// <summary>The integral of e^(slope·t) from 0 to a length.</summary>
    public static double Integral(double slope, double length) =>
        Math.Abs(slope * length) < 1e-8 ? length : (Portable.Exp(slope * length) - 1) / slope;
}

/// <summary>
/// A profile's enclosed mass at any u = ln(r/rs), and its inverse, to nearly full precision in both tails. It is too
/// slow to draw from, and is used to fit the tables and wherever they have no row.
/// </summary>
internal unsafe struct MassPanels
{
    public const int Capacity = 3072;

    /// <summary>
    /// The heaviest panel weighs about 2 to this power, so that the least fraction of it is a normal double.
    /// </summary>
    private const int Headroom = 500;

    public PowerTail InnerTail, OuterTail;

    private int first, end, unitExponent;

    /// <summary>Slot 0 of the panels, in the memory of the model.</summary>
    private Panel* slots;

    /// <summary>In the panels' own unit.</summary>
    public double Total { readonly get; private set; }

    /// <summary>The logarithm of the whole integral of x³ρ over u.</summary>
    public double LogTotal { readonly get; private set; }

    /// <summary>If so, the outer tail is not part of the <see cref="Total"/>, nor of any mass outside.</summary>
    public bool IsInfinite { readonly get; set; }

    /// <summary>The number of panels that were added outwards.</summary>
    public int OutwardCount { readonly get => end - (Capacity / 2); set => end = (Capacity / 2) + value; }

    public readonly bool IsFull => first == 0 || end == Capacity;

    public readonly ReadOnlySpan<Panel> Panels => new(slots + first, end - first);

    /// <summary>The bytes that <see cref="MoveTo"/> needs for the panels.</summary>
    public readonly int UsedBytes => (end - first) * sizeof(Panel);

    /// <summary>Keeps the panels in <paramref name="room"/>, which must therefore never move.</summary>
    public void Use(ref Room room) => slots = (Panel*)Unsafe.AsPointer(ref room);

    /// <summary>Copies its finished panels to other memory, and reads them there from now on.</summary>
    public void MoveTo(byte* room)
    {
        Panels.CopyTo(new(room, end - first));
        slots = (Panel*)room - first;
    }

    /// <summary>Starts in the middle of its room, since panels are added on both sides.</summary>
    public void Clear() =>
        (first, end, InnerTail, OuterTail, IsInfinite) =
            (Capacity / 2, Capacity / 2, PowerTail.None, PowerTail.None, false);

    public ref Panel Add(bool outwards) => ref slots[outwards ? end++ : --first];

    /// <summary>Brings the panels to one unit, and adds up their masses.</summary>
    [MethodImpl(Jit.Loop)]
    public void Finish(double peakLogRate)
    {
        Span<Panel> panels = new(slots + first, end - first);
        unitExponent = (int)(peakLogRate / Portable.Ln2) - Headroom;
        double inside = MassOf(InnerTail), outside = IsInfinite ? 0 : MassOf(OuterTail);
        foreach (ref Panel panel in panels)
        {
            panel.Rescale(unitExponent);
            panel.Inside = inside;
            inside += panel.Mass;
        }

        Total = inside + outside;
        LogTotal = Portable.LogOfAny(Math.ScaleB(Total, -Headroom)) + ((unitExponent + Headroom) * Portable.Ln2);
        for (int i = panels.Length - 1; i >= 0; i--)
        {
            panels[i].Outside = outside;
            outside += panels[i].Mass;
        }
    }

    /// <summary>The masses on each side of u, in the panels' own unit.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly (double Inside, double Outside) Split(double u)
    {
        ReadOnlySpan<Panel> panels = Panels;
        if (IsInfinite && u > panels[^1].End)
        {
            double atEnd = MassOf(OuterTail with { Slope = 1 });
            return (Total + (atEnd * PowerTail.Integral(OuterTail.Slope, u - panels[^1].End)), 0);
        }

        if (u < panels[0].Start || u > panels[^1].End)
        {
            double beyond = MassOf(TailAt(u));
            return u < panels[0].Start ? (beyond, Total - beyond) : (Total - beyond, beyond);
        }

        ref readonly Panel panel = ref panels[Holding(u)];
        double part = panel.At(u).Mass;
        return (panel.Inside + part, panel.Outside + Math.Max(panel.Mass - part, 0));
    }

    /// <summary>ln(x³ρ), as the panels hold it.</summary>
    public readonly double LogRate(double u) => u < Panels[0].Start || u > Panels[^1].End
        ? TailAt(u).LogRate
        : Portable.LogOfAny(Panels[Holding(u)].At(u).Rate / Total) + LogTotal;

    /// <summary>The u that has a fraction of the mass inside it, or outside it.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly double Solve(double fraction, bool isOutside)
    {
        ReadOnlySpan<Panel> panels = Panels;
        double mass = fraction * Total;
        int holder = Holding(mass, isOutside);
        if (holder < 0)
        {
            return panels[0].Start + (Portable.LogOfAny(mass / panels[0].Inside) / InnerTail.Slope);
        }

        if (holder == panels.Length)
        {
            return panels[^1].End + (Portable.LogOfAny(mass / panels[^1].Outside) / OuterTail.Slope);
        }

        ref readonly Panel panel = ref panels[holder];
        return panel.Solve(FromStart<Scalar>(panel, mass, isOutside), guess: panel.Middle).Value;
    }

    /// <summary>The u that encloses a mass in the panels' unit. An infinite profile has one for any mass.</summary>
    public readonly double Enclosing(double mass)
    {
        if (mass < Total)
        {
            return Solve(mass / Total, isOutside: false);
        }

        double slope = OuterTail.Slope, lengthAtEndRate = (mass - Total) / MassOf(OuterTail with { Slope = 1 });
        double growth = slope * lengthAtEndRate;
        return Panels[^1].End + (Math.Abs(growth) < 1e-8 ? lengthAtEndRate : Portable.LogOfOnePlus(growth) / slope);
    }

    /// <summary>Solves for eight ascending fractions, from guesses. Most often one panel holds them all.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Solve(
        ReadOnlySpan<double> fractions, bool isOutside, ReadOnlySpan<double> guesses, Span<double> logRadii)
    {
        ReadOnlySpan<Panel> panels = Panels;
        Eight masses = Eight.Load(fractions, 0) * Total;
        Eight.Load(guesses, 0).Store(logRadii, 0);
        for (int next = 0; next < Eight.Count;)
        {
            int holder = Holding(fractions[next] * Total, isOutside);
            if ((uint)holder >= panels.Length)
            {
                logRadii[next] = Solve(fractions[next], isOutside);
                next++;
                continue;
            }

            // Lanes that another panel holds are given this one's first fraction, so that they converge as soon.
            ref readonly Panel panel = ref panels[holder];
            double near = isOutside ? panel.Outside : panel.Inside, far = near + panel.Mass;
            double first = fractions[next] * Total;
            Eight isHeld = (masses >= first) & (masses <= Math.Max(far, first));
            Eight best = Eight.Load<double>(logRadii, 0);
            Eight u = panel.Solve(FromStart(panel, Eight.Select(isHeld, masses, first), isOutside),
                Eight.Select(isHeld, best, logRadii[next]));
            Eight.Select(isHeld, u, best).Store(logRadii, 0);
            do
            {
                next++;
            }
            while (next < Eight.Count && fractions[next] * Total <= far);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T FromStart<T>(in Panel panel, T mass, bool isOutside) where T : struct, ILanes<T> =>
        isOutside ? panel.Mass - (mass - panel.Outside) : mass - panel.Inside;

    private readonly double MassOf(PowerTail tail) =>
        Portable.Exp(tail.LogRate - (unitExponent * Binary64.Ln2High) - (unitExponent * Binary64.Ln2Low))
        / Math.Abs(tail.Slope);

    /// <summary>The part of a tail that lies beyond u.</summary>
    private readonly PowerTail TailAt(double u)
    {
        (PowerTail tail, double start) = u < Panels[0].Start
            ? (InnerTail, Panels[0].Start)
            : (OuterTail, Panels[^1].End);
        return tail.Exists ? tail with { LogRate = tail.LogRate + (tail.Slope * (u - start)) } : tail;
    }

    /// <summary>The panel that holds u, or else the nearest.</summary>
    public readonly int Holding(double u) => Panel.Holding(Panels, u);

    /// <summary>The panel in which a mass from one end runs out; −1 or the count if a tail holds it.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly int Holding(double mass, bool isOutside)
    {
        ReadOnlySpan<Panel> panels = Panels;
        int low = -1, high = panels.Length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            bool isBeyond = isOutside ? mass <= panels[middle].Outside : mass > panels[middle].Inside;
            (low, high) = isBeyond ? (middle, high) : (low, middle);
        }

        return isOutside ? high : low;
    }

    [InlineArray(Capacity)]
    public struct Room
    {
        private Panel first;
    }
}
