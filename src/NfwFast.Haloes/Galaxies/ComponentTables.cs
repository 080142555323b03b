namespace NfwFast.Haloes;

/// <summary>What a component's velocities are drawn from, as a block of memory that need not be cleared.</summary>
internal unsafe struct ComponentTables<TRows> where TRows : unmanaged, ISpeedRows
{
    /// <summary>Less than this is the noise of rounding, and would touch none of 2³² particles.</summary>
    private const double LeastClipped = 1e-10;

    public TRows Rows;
    public PitchAngles Pitches;
    public Inversion Inversion;
    private SpeedSolver solver;
    private bool isSpanned;

    /// <summary>Where the model is not exact, in the caller's units.</summary>
    public EquilibriumReport Report { readonly get; private set; }

    /// <summary>Inverts a region, unless it has no equilibrium.</summary>
    public Refusal? Fill(in SampledRegion region)
    {
        RadialRange range = TRows.RangeOf(region);
        Orbits orbits = region.Model.Orbits;
        if (EquilibriumChecks.BeforeInversion(region, range) is { } unfit)
        {
            return unfit;
        }

        // Only a whole component's own particles have bits that level 0 must keep.
        bool startsRefined = region.Window is not null || typeof(TRows) != typeof(MassRows);
        if (!Solve(region, range, orbits, new(startsRefined ? 1 : 0)))
        {
            return Refusal.Of("component", "smooth, with no gap or step in its density, to have an equilibrium");
        }

        Report = Describe(region.Galaxy.Units);
        if (Report.ClippedFraction > region.Model.MaxClippedFraction)
        {
            return EquilibriumChecks.Negative(region, Report, FindWorkingOrbits(region, range, startsRefined));
        }

        if (orbits.Beta != 0)
        {
            Pitches.Fill(orbits);
        }

        return null;
    }

    /// <summary>
    /// Refines until the dispersion is right, or else takes the best level. Returns false if no nodes span the region.
    /// </summary>
    private bool Solve(in SampledRegion region, in RadialRange range, Orbits orbits, Resolution first)
    {
        (double Error, Resolution Resolution) best = (double.PositiveInfinity, first);
        for (Resolution resolution = first; resolution.Level <= Resolution.Finest; resolution = resolution.Next)
        {
            bool isSolved = SolveOnce(region, range, orbits, resolution);
            bool isHopeless = solver.Clipped > 2 * region.Model.MaxClippedFraction && resolution.IsRefined;
            if (resolution == first && !isSolved)
            {
                return false;
            }

            if (isSolved && (solver.Error.Size <= EquilibriumReport.DispersionBound || isHopeless))
            {
                return true;
            }

            best = isSolved && solver.Error.Size < best.Error ? (solver.Error.Size, resolution) : best;
        }

        return best.Resolution.Level == Resolution.Finest || SolveOnce(region, range, orbits, best.Resolution);
    }

    private bool SolveOnce(in SampledRegion region, in RadialRange range, Orbits orbits, Resolution resolution)
    {
        fixed (ComponentTables<TRows>* tables = &this)
        {
            Driver.Run(new SetUp(tables, region, range, orbits, resolution), 1, Execution.Serial);
        }

        return isSpanned && !double.IsNaN(solver.Clipped);
    }

    private readonly EquilibriumReport Describe(ModelUnits units)
    {
        double RadiusAt(double u) => Portable.Exp(u) * units.Length;
        int outermostNegative = solver.MostNegative;
        while (outermostNegative < Inversion.Last && Inversion.Values[outermostNegative + 1] < 0)
        {
            outermostNegative++;
        }

        (double error, double logRadius) = solver.Error;
        return solver.Clipped < LeastClipped
            ? new(0, double.NaN, double.NaN, error, RadiusAt(logRadius))
            : new(solver.Clipped, RadiusAt(Inversion.LogRadii[solver.MostNegative]),
                RadiusAt(Inversion.LogRadii[outermostNegative + 1]), error, RadiusAt(logRadius));
    }

    /// <summary>
    /// The nearest orbits that leave next to nothing clipped, or failing that little enough: with a larger anisotropy
    /// radius if there is one, and else with a lower anisotropy. It overwrites the tables.
    /// </summary>
    private Orbits? FindWorkingOrbits(in SampledRegion region, in RadialRange range, bool startsRefined)
    {
        const int Doublings = 8, StepsPerUnit = 20, LowestStep = -9;
        (Orbits given, Orbits? fair) = (region.Model.Orbits, null);
        int radii = given.PerRadius > 0 ? Doublings : 0, highestStep = (int)Math.Ceiling(given.Beta * StepsPerUnit) - 1;
        for (int trial = 0; trial <= radii + highestStep - LowestStep; trial++)
        {
            Orbits orbits = trial < radii
                ? given with { PerRadius = given.PerRadius / (2 << trial) }
                : given with { Beta = (double)(highestStep - (trial - radii)) / StepsPerUnit };
            if (Solve(region, range, orbits, new(startsRefined ? 1 : 0))
                && solver.Clipped <= region.Model.MaxClippedFraction)
            {
                fair ??= orbits;
                if (solver.Clipped <= EquilibriumReport.NegligibleClipping)
                {
                    return orbits;
                }
            }
        }

        return fair;
    }

    private readonly struct SetUp(
        ComponentTables<TRows>* tables, SampledRegion region, RadialRange range, Orbits orbits, Resolution resolution)
        : IJob
    {
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            var tracer = new Tracer(region.Model.Density, orbits);
            tables->isSpanned = tables->Inversion.Invert<T, GalaxyModel>(tracer, region.Galaxy, range, resolution);
            if (tables->isSpanned)
            {
                tables->solver.Fill<T, TRows>(
                    ref tables->Rows, tables->Inversion, region, range, orbits.Beta, resolution);
            }
        }
    }
}
