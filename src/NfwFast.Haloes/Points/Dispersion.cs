namespace NfwFast.Haloes;

/// <summary>The variance of each point's velocity: its halo's unit, times a law of x = r/rs.</summary>
internal static class Dispersion
{
    [MethodImpl(Jit.Loop)]
    public static void Find<T>(
        Runs runs,
        in Census catalogue,
        ReadOnlySpan<double> shareOfReach,
        Span<double> variances)
        where T : struct, ILanes<T>
    {
        Span<double> concentrations = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        runs.Fetch<T>(catalogue.Haloes.Concentrations.Span, concentrations);
        ApplyLaw<T>(catalogue.Options, catalogue.Tracer, concentrations, shareOfReach, variances);
        ApplyUnits<T>(runs, catalogue.Haloes, catalogue.Options, variances);
    }

    [MethodImpl(Jit.Loop)]
    private static void ApplyLaw<T>(
        in PopulationOptions.Values options,
        in TracerJeans tracer,
        ReadOnlySpan<double> concentrations,
        ReadOnlySpan<double> shareOfReach,
        Span<double> variances)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], variances.Length);
        Span<double> x = scratch.Take(), logX = scratch.Take();
        T outerRadius = options.OuterRadius;
        for (int i = 0; i < x.Length; i += T.Count)
        {
            T reachInScaleRadii = T.Load(concentrations, i) * outerRadius;
            (T.Load(shareOfReach, i) * reachInScaleRadii).Store(x, i);
        }

        Passes.RoughLog<T>(x, logX);
        if (options.IsTracer)
        {
            tracer.Apply<T>(x, logX, variances);
        }
        else
        {
            HaloJeans.Apply<T>(x, logX, variances);
        }
    }

    /// <summary>
    /// The unit is G·Mvir/(rs·M(c)) times the square of the bias, with rs physical. A central has none.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static void ApplyUnits<T>(
        Runs runs, in HaloColumns haloes, in PopulationOptions.Values options, Span<double> variances)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 4)], runs.Length);
        Span<double> concentrations = runs.Gather<T>(haloes.Concentrations.Span, scratch.Take());
        Span<double> masses = runs.Gather<T>(haloes.Masses.Span, scratch.Take());
        Span<double> virialRadii = runs.Gather<T>(haloes.VirialRadii.Span, scratch.Take());
        Span<double> units = scratch.Take();
        bool isLightCone = haloes.ScaleFactors.Length > 0;
        Span<double> scaleFactors = isLightCone ? runs.Gather<T>(haloes.ScaleFactors.Span, units) : default;
        T biasedG = options.VelocityBias * options.VelocityBias * Gravity.G / options.KpcPerUnit;
        for (int run = 0; run < masses.Length; run += T.Count)
        {
            T c = T.Load(concentrations, run);
            T scaleFactor = isLightCone ? T.Load(scaleFactors, run) : options.ScaleFactor;
            T pull = T.Load(masses, run) / scaleFactor * biasedG;
            (pull * c / (T.Load(virialRadii, run) * EnclosedMass<T>.Within(c).High)).Store(units, run);
        }

        runs.Spread<T>(units);
        for (int i = 0; i < variances.Length; i += T.Count)
        {
            T variance = T.Load(units, i) * T.Load(variances, i);
            (variance & Runs.IsSatellite(T.Load(runs.Numbers, i))).Store(variances, i);
        }
    }
}
