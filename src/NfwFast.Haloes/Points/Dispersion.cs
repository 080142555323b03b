namespace NfwFast.Haloes;

/// <summary>The variance of a velocity: the halo's own, or the Jeans equation's unit times a law of x = r/rs.</summary>
internal static class Dispersion
{
    /// <summary>That of each point. A central gets none here.</summary>
    [MethodImpl(Jit.Loop)]
    public static void OfSatellites<T>(
        Runs runs, in Census call, ReadOnlySpan<double> relativeRadii, Span<double> variances)
        where T : struct, ILanes<T>
    {
        Span<double> units = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        if (call.NeedsJeans)
        {
            ApplyLaw<T>(runs, call, relativeRadii, variances, idle: units);
        }
        else
        {
            variances.Fill(1);
        }

        FindUnits<T>(runs, call, runs.Gather<T>(call.Haloes[HaloValue.VelocityBiases], units), masses: default);
        runs.Spread<T>(units);
        for (int i = 0; i < variances.Length; i += T.Count)
        {
            T variance = T.Load(units, i) * T.Load(variances, i);
            (variance & Runs.IsSatellite(T.Load(runs.Numbers, i))).Store(variances, i);
        }
    }

    /// <summary>That of each run's central.</summary>
    [MethodImpl(Jit.Loop)]
    public static void OfCentrals<T>(Runs runs, in Census call, Span<double> variances) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], variances.Length);
        Span<double> masses = scratch.Take(), atEdge = scratch.Take();
        variances.Fill(call.Options.CentralVelocityBias);
        FindUnits<T>(runs, call, variances, masses);
        if (!call.NeedsJeans)
        {
            return;
        }

        Span<double> c = runs.Gather<T>(call.Haloes[HaloValue.Concentrations], scratch.Take());
        Passes.RoughLog<T>(c, atEdge);
        HaloJeans.Apply<T>(c, atEdge, atEdge);
        for (int run = 0; run < variances.Length; run += T.Count)
        {
            T mean = HaloJeans.MeanVariance(T.Load(c, run), T.Load(masses, run), T.Load(atEdge, run));
            (T.Load(variances, run) * mean).Store(variances, run);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void ApplyLaw<T>(
        Runs runs, in Census call, ReadOnlySpan<double> relativeRadii, Span<double> variances, Span<double> idle)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], variances.Length);
        Span<double> x = scratch.Take(), logX = scratch.Take();
        runs.Fetch<T>(call.Haloes[HaloValue.Concentrations], x);
        runs.Fetch<T>(call.Haloes[HaloValue.OuterRadii], idle);
        for (int i = 0; i < x.Length; i += T.Count)
        {
            T outerInScaleRadii = T.Load(x, i) * T.Load(idle, i);
            (T.Load(relativeRadii, i) * outerInScaleRadii).Store(x, i);
        }

        Passes.RoughLog<T>(x, logX);
        Column biases = call.Haloes[HaloValue.ConcentrationBiases];
        if (call.Options.IsTracer && biases.IsConstant && biases[0] != 1)
        {
            call.Tracer.Apply<T>(x, logX, variances);
            return;
        }

        HaloJeans.Apply<T>(x, logX, variances);
        if (call.Options.IsTracer && !biases.IsConstant)
        {
            runs.Fetch<T>(biases, idle);
            TracerJeans.Apply<T>(idle, x, logX, variances);
        }
    }

    /// <summary>
    /// Each run's factor comes in as its velocity bias b. It leaves as b² times the halo's own variance, or else as
    /// b²·G·Mvir/(rs·M(c)) with rs physical. M(c) is then left in <paramref name="masses"/>, unless that is empty.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static void FindUnits<T>(Runs runs, in Census call, Span<double> factors, scoped Span<double> masses)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], runs.Length);
        Span<double> tile = scratch.Take(), otherTile = scratch.Take();
        if (!call.NeedsJeans)
        {
            Span<double> dispersions = runs.Gather<T>(call.Haloes[HaloValue.Dispersions], tile);
            for (int run = 0; run < dispersions.Length; run += T.Count)
            {
                T bias = T.Load(factors, run), dispersion = bias * T.Load(dispersions, run);
                (dispersion * dispersion).Store(factors, run);
            }

            return;
        }

        Span<double> virialMasses = runs.Gather<T>(call.Haloes[HaloValue.Masses], tile);
        Span<double> scaleFactors = runs.Gather<T>(call.Haloes[HaloValue.ScaleFactors], otherTile);
        T kpcPerUnit = call.Options.KpcPerUnit;
        for (int run = 0; run < virialMasses.Length; run += T.Count)
        {
            T bias = T.Load(factors, run), biasedG = bias * bias * Gravity.G / kpcPerUnit;
            (T.Load(virialMasses, run) / T.Load(scaleFactors, run) * biasedG).Store(factors, run);
        }

        Span<double> concentrations = runs.Gather<T>(call.Haloes[HaloValue.Concentrations], tile);
        Span<double> radii = runs.Gather<T>(call.Haloes[HaloValue.VirialRadii], otherTile);
        masses = masses.IsEmpty ? concentrations : masses;
        for (int run = 0; run < concentrations.Length; run += T.Count)
        {
            T biasedGM = T.Load(factors, run), c = T.Load(concentrations, run), mass = EnclosedMass<T>.Within(c).High;
            (biasedGM * c / (T.Load(radii, run) * mass)).Store(factors, run);
            mass.Store(masses, run);
        }
    }
}
