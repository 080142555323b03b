namespace NfwFast;

/// <summary>
/// A <see cref="RadialProfile"/> as a block of memory, which C can allocate too. It need not be cleared, and must
/// stay where it is. It reserves a megabyte for its set-up, and <see cref="CopyTo"/> keeps the 60 KB or so that it
/// fills.
/// </summary>
internal unsafe struct ProfileModel
{
    /// <summary>
    /// The table's part of the error bounds, which are 1e-12 for a shape and 1e-8 for anything else.
    /// </summary>
    private const double ShapeTolerance = 3e-13, OtherTolerance = 1e-9;

    private const double LeastSingle = 1e-36, MostSingle = 1e36;

    public QuantileTable Table;
    public RadialDensity Density;
    public MassPanels Panels;
    private PanelMarch march;

    /// <summary>The least and the largest radius that the stream's doubles can give.</summary>
    public (double Least, double Largest) Drawn { readonly get; private set; }

    /// <summary>The half-mass radius, or the scale radius if the mass is infinite.</summary>
    public double TypicalRadius { readonly get; private set; }

    // Only the set-up uses these, and a copy ends before them.
    private QuantileTable.Room tableRoom;
    private MassPanels.Room panelRoom;
    private PenalisedFit tableWorkspace;

    /// <summary>The bytes that <see cref="CopyTo"/> writes.</summary>
    public int CopyBytes => HeaderBytes + Panels.UsedBytes + (HasFiniteMass ? Table.UsedBytes : 0);

    private int HeaderBytes => (int)((byte*)Unsafe.AsPointer(ref tableRoom) - (byte*)Unsafe.AsPointer(ref this));

    public readonly double Minimum => Density.Parameters.InnerRadius;

    public readonly double Maximum => Density.Parameters.OuterRadius;

    /// <summary>Whether the model has all that it needs of its function.</summary>
    public readonly bool IsComplete => march.IsDone;

    /// <summary>4π∫r²ρ dr, with the density in its own unit.</summary>
    public readonly double TotalMass => HasFiniteMass ? PanelMass : double.PositiveInfinity;

    /// <summary>If not, it has no table, and its fractions are those of the <see cref="PanelMass"/>.</summary>
    public readonly bool HasFiniteMass => !Panels.IsInfinite;

    /// <summary>Of any table that is fitted to it, relative.</summary>
    public readonly double Tolerance => Density.Source == DensitySource.Shape ? ShapeTolerance : OtherTolerance;

    /// <summary>The total mass if that is finite, and otherwise the mass within the panels.</summary>
    public readonly double PanelMass =>
        4 * Math.PI * Portable.Exp(Panels.LogTotal + (3 * Portable.Log(Density.Parameters.ScaleRadius)));

    public readonly double Mean => HasFiniteMass ? Moment(order: 1, centre: 0) : double.PositiveInfinity;

    public readonly double Variance =>
        Mean is < double.PositiveInfinity and var mean ? Moment(order: 2, mean) : double.PositiveInfinity;

    public readonly TableDeviation? Deviation => Density.Source == DensitySource.Table ? Density.Table.Deviation : null;

    public readonly TableReport? Report => Density.Source == DensitySource.Table ? TableReport.Of(this) : null;

    /// <summary>Copies a finished model, without its unused room, to memory that stays where it is.</summary>
    public void CopyTo(ref ProfileModel copy)
    {
        byte* start = (byte*)Unsafe.AsPointer(ref copy);
        Unsafe.CopyBlock(start, Unsafe.AsPointer(ref this), (uint)HeaderBytes);
        copy.Panels.MoveTo(start + HeaderBytes);
        if (HasFiniteMass)
        {
            copy.Table.MoveTo(start + HeaderBytes + Panels.UsedBytes);
        }
    }

    public Refusal? OfShape(ReadOnlySpan<char> name, in ProfileParameters given, double tolerance = ShapeTolerance) =>
        Density.DescribeShape(name, given)
        ?? Integrate(this)
        ?? (tolerance == ShapeTolerance && MissesKink() ? Integrate(this, panelEnd: Density.Kink) : null)
        ?? Tabulate(tolerance);

    public Refusal? OfTable(in TableRows rows, in ProfileParameters given) =>
        Density.DescribeTable(rows, given, ref tableWorkspace) ?? Integrate(this) ?? Tabulate(OtherTolerance);

    /// <summary>
    /// The part of a profile between two radii, which lie within its edges. Only its floats are right.
    /// </summary>
    public Refusal? OfWindow(in ProfileModel whole, double innerRadius, double outerRadius)
    {
        const double SeriesTolerance = 2e-8, SingleTolerance = 4e-7;
        Density = whole.Density;
        (Density.Parameters.InnerRadius, Density.Parameters.OuterRadius) = (innerRadius, outerRadius);
        Density.Parameters.Unbounded = 0;
        return Integrate(whole, Density.Kink, SeriesTolerance) ?? Tabulate(SingleTolerance);
    }

    /// <summary>Writes the first <see cref="Panel.Nodes"/> radii at which it needs the caller's function.</summary>
    public Refusal? BeginFunction(in ProfileParameters given, Span<double> radii)
    {
        Refusal? refusal = Density.DescribeFunction(given);
        if (refusal is null)
        {
            Panels.Use(ref panelRoom);
            march.Begin(Density, ref Panels);
            AskFor(radii);
        }

        return refusal;
    }

    /// <summary>
    /// Takes the function's densities at the radii, and replaces those until it <see cref="IsComplete"/>.
    /// </summary>
    public Refusal? ContinueFunction(Span<double> radii, ReadOnlySpan<double> densities)
    {
        Span<double> values = stackalloc double[Panel.Nodes];
        march.Nodes(values);
        for (int i = 0; i < values.Length; i++)
        {
            // A density that is about to underflow has lost its digits.
            double density = densities[i] is > 0 and < 1e-290 ? 0 : densities[i];
            values[i] = Density.CutOff(values[i], (3 * values[i]) + Portable.LogOfAny(density));
        }

        Refusal? refusal = march.Take(values, Density, ref Panels);
        AskFor(radii);
        return refusal ?? (IsComplete ? Tabulate(OtherTolerance) : null);
    }

    /// <summary>The quantile without the table, from the fraction of the mass on the nearer side.</summary>
    public readonly double RadiusOfFraction(double fraction, bool isOutside) =>
        fraction > 0 ? Density.RadiusAt(Panels.Solve(fraction, isOutside))
        : fraction == 0 ? (isOutside ? Maximum : Minimum)
        : double.NaN;

    public readonly double RadiusOf(double p) =>
        p > 0.5 ? RadiusOfFraction(1 - p, isOutside: true) : RadiusOfFraction(p, false);

    /// <summary>The masses on each side of a radius, in the panels' unit.</summary>
    public readonly (double Inside, double Outside) Split(double r) =>
        r <= Minimum ? (0, Panels.Total) : r >= Maximum ? (Panels.Total, 0) : Panels.Split(Density.LogOf(r));

    public readonly double Cdf(double r) =>
        r <= Minimum ? 0
            : r >= Maximum ? 1 : r > 0 ? Math.Min(Panels.Split(Density.LogOf(r)).Inside / Panels.Total, 1) : r;

    public readonly double LogCdf(double r)
    {
        if (!(r > Minimum && r < Maximum))
        {
            return Math.Log(Cdf(r));
        }

        double u = Density.LogOf(r);
        (double inside, double outside) = Panels.Split(u);
        return u < Panels.Panels[0].Start ? Panels.LogRate(u) - Portable.Log(Panels.InnerTail.Slope) - Panels.LogTotal
            : outside < inside / 2 ? Portable.LogOfOnePlus(-outside / Panels.Total)
            : inside > 1 ? Portable.Log(inside / Panels.Total)
            : Portable.LogOfAny(inside) - Portable.Log(Panels.Total);
    }

    public readonly double LogPdf(double r)
    {
        if (!(r >= Minimum && r <= Maximum && r < double.PositiveInfinity))
        {
            return double.IsNaN(r) ? r : double.NegativeInfinity;
        }

        // At the centre the density of the radius is 0, finite or infinite, as the cusp is shallower than 2 or not.
        const double Deep = -1000;
        double u = r > 0 ? Density.LogOf(r) : Deep;
        double logPdf = LogRate(u) - u - Panels.LogTotal - Portable.Log(Density.Parameters.ScaleRadius);
        double slope = r > 0 ? 0 : LogRate(u + 1) - LogRate(u) - 1;
        return Math.Abs(slope) > 1e-9 ? -slope * double.PositiveInfinity : logPdf;
    }

    /// <summary>ln(x³ρ) at u = ln(r/rs). A function is known only through its panels.</summary>
    public readonly double LogRate(double u) =>
        Density.Source == DensitySource.Function ? Panels.LogRate(u) : Density.LogMass(u);

    /// <summary>The same before the cut-off, wherever the cut-off has left a function any mass.</summary>
    public readonly double UncutLogRate(double u) => Density.Source != DensitySource.Function ? Density.UncutLogMass(u)
        : Panels.LogRate(u) is > double.NegativeInfinity and var cut ? cut - Density.CutOff(u, logMass: 0)
        : double.NegativeInfinity;

    /// <summary>The mean of (r − centre)^order, which is infinite if the outskirts are too shallow.</summary>
    private readonly double Moment(int order, double centre)
    {
        double sum = 0, scaleRadius = Density.Parameters.ScaleRadius, end = Panels.Panels[^1].End;
        foreach (ref readonly Panel panel in Panels.Panels)
        {
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double width = panel.End - panel.Start, u = panel.Start + (width * GaussLegendre.Nodes[i]);
                double fraction = GaussLegendre.Weights[i] * width * panel.At(u).Rate / Panels.Total;
                sum += fraction > 0 ? fraction * Math.Pow(Density.RadiusAt(u) - centre, order) : 0;
            }
        }

        (double logRate, double slope) = Panels.OuterTail;
        bool isEndless = Panels.OuterTail.Exists && double.IsInfinity(Maximum) && !Density.Parameters.HasCutoff;
        double logTail = logRate - Panels.LogTotal + (order * (end + Portable.Log(scaleRadius)));
        return !isEndless ? sum
            : slope + order > -1e-6 ? double.PositiveInfinity : sum - (Portable.Exp(logTail) / (slope + order));
    }

    /// <summary>No sample of a method lies beyond it.</summary>
    public readonly double LargestSample(ProfileCheck use) =>
        use.ComputesInSingles ? Math.Min(Drawn.Largest, MostSingle) : Drawn.Largest;

    public readonly Refusal? CheckFiniteMass() => HasFiniteMass ? null : Refusal.Statement(
        "profile", "has an infinite mass, and this needs a finite one", Remedies.CutoffRadius | Remedies.Window);

    /// <summary>
    /// Refuses an infinite mass, a method that is not a table, and floats that cannot hold the radii.
    /// </summary>
    public readonly Refusal? Check(ProfileCheck use)
    {
        const string Rule = "from 1e-36 to 1e36 in single precision (use another unit, or double precision)";
        if (!HasFiniteMass)
        {
            return CheckFiniteMass();
        }

        if ((QuantileMethod)use.Method is not (QuantileMethod.Table or QuantileMethod.Table32))
        {
            return new("method", "table (4) or table32 (5), since the others support only NFW's own calls", use.Method);
        }

        // Floats reach no further than 2⁻³² of the mass, and one double in 2³¹ lies beyond that.
        const double Least = LeastSingle, Most = MostSingle, RarestSingle = 1.0 / (1L << 32);
        bool fits = !(use.ComputesInSingles || use.IntoSingles) || (Drawn.Least >= Least && Drawn.Largest <= Most);
        return fits ? null
            : Refusal.Outside(RadiusOfFraction(RarestSingle, isOutside: false), Least, Most, "radii", Rule)
            ?? Refusal.Outside(
                use.ComputesInSingles
                    ? RadiusOfFraction(RarestSingle, true)
                    : Drawn.Largest, Least, Most, "radii", Rule);
    }

    [MethodImpl(Jit.Loop)]
    private Refusal? Integrate(in ProfileModel source, double panelEnd = double.NaN, double leastTolerance = 0)
    {
        Span<double> values = stackalloc double[Panel.Nodes];
        Refusal? refusal = null;
        Panels.Use(ref panelRoom);
        march.Begin(Density, ref Panels, panelEnd, leastTolerance);
        while (refusal is null && !march.IsDone)
        {
            march.Nodes(values);
            foreach (ref double value in values)
            {
                value = source.LogRate(value);
            }

            refusal = march.Take(values, Density, ref Panels);
        }

        return refusal;
    }

    /// <summary>
    /// A series converges slowly over a kink, so its last terms understate its error. This compares the panel that
    /// holds the kink with a quadrature that ends there.
    /// </summary>
    private readonly bool MissesKink()
    {
        const double MostError = 4e-13;
        double kink = Density.Kink;
        ref readonly Panel panel = ref Panels.Panels[Panels.Holding(kink)];
        if (!(kink > panel.Start && kink < panel.End))
        {
            return false;
        }

        double within = Quadrature(panel.Start, kink), whole = within + Quadrature(kink, panel.End);
        double error = Math.Max(Math.Abs(panel.At(kink).Mass - within), Math.Abs(panel.Mass - whole));
        return error > MostError * Math.Min(panel.At(panel.Start).Rate, panel.At(panel.End).Rate);
    }

    /// <summary>The mass between two u, in the panels' unit.</summary>
    private readonly double Quadrature(double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
        {
            double logRate = Density.LogMass(from + ((to - from) * GaussLegendre.Nodes[i]));
            sum += GaussLegendre.Weights[i] * Portable.Exp(logRate - Panels.LogTotal);
        }

        return sum * (to - from) * Panels.Total;
    }

    private readonly void AskFor(Span<double> radii)
    {
        march.Nodes(radii);
        foreach (ref double radius in radii)
        {
            radius = Density.RadiusAt(radius);
        }
    }

    private Refusal? Tabulate(double tolerance)
    {
        const double Rarest = 1.0 / (1L << 53), Least = 1e-290, Most = 1e290;
        TypicalRadius = HasFiniteMass ? RadiusOf(0.5) : Density.Parameters.ScaleRadius;
        if (!HasFiniteMass)
        {
            return null;
        }

        Drawn = (RadiusOfFraction(Rarest, isOutside: false), RadiusOfFraction(Rarest, isOutside: true));
        if (!(Drawn.Least > Least && Drawn.Largest < Most))
        {
            return Drawn.Least > Least
                ? Density.TooShallow("steep enough far out that doubles hold its largest radii")
                : Density.TooSteep("shallow enough at the centre that doubles hold its least radii");
        }

        Table.Fit(ref tableRoom, Panels, Density, tolerance);
        return null;
    }
}
