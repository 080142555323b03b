using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>The variance of a velocity: the halo's own, or the Jeans equation's unit times a law of x = r/rs.</summary>
internal static class Dispersion
{
    /// <summary>Finds each satellite's variance, and gives each central 0.</summary>
    [MethodImpl(Jit.Loop)]
    public static void OfSatellites<T, TPoint, TReal>(
        Runs runs, in Census call, ReadOnlySpan<TReal> relativeRadii, Span<TReal> variances)
        where T : struct, ILanes<T>
        where TPoint : struct, ILanes<TPoint>
        where TReal : unmanaged
    {
        Span<double> units = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        if (call.NeedsJeans)
        {
            ApplyLaw<T, TPoint, TReal>(runs, call, relativeRadii, variances, idle: units);
        }
        else
        {
            variances.Fill(Precision.To<TReal>(1));
        }

        FindUnits<T>(runs, call, runs.Gather<T>(call.Haloes[HaloValue.VelocityBiases], units), masses: default);
        runs.ScaleSatellites<T, TReal>(units, variances, variances);
    }

    /// <summary>Finds the variance of each run's central.</summary>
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
    private static void ApplyLaw<T, TPoint, TReal>(
        Runs runs, in Census call, ReadOnlySpan<TReal> relativeRadii, Span<TReal> variances, Span<double> idle)
        where T : struct, ILanes<T>
        where TPoint : struct, ILanes<TPoint>
        where TReal : unmanaged
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], variances.Length);
        Span<double> x = scratch.Take(), spare = scratch.Take();
        Span<double> outerInScaleRadii = runs.GatherProduct<T>(
            call.Haloes[HaloValue.Concentrations], call.Haloes[HaloValue.OuterRadii], idle, spare);
        Column biases = call.Haloes[HaloValue.ConcentrationBiases];
        bool isNfwTracer = call.Options.IsTracer && !call.Options.HasProfile && !biases.IsAlways(1);
        if (TPoint.IsSingle && !isNfwTracer)
        {
            Span<float> singleX = MemoryMarshal.Cast<double, float>(x)[..x.Length];
            runs.Scale<T, TReal, float>(outerInScaleRadii, relativeRadii, singleX);
            call.Tables.FindVariances<TPoint>(singleX, biases[0], MemoryMarshal.Cast<TReal, float>(variances));
            return;
        }

        runs.Scale<T, TReal, double>(outerInScaleRadii, relativeRadii, x);
        ApplyFits<T>(runs, call, x, variances: spare, idle);
        Precision.Copy<T, double, TReal>(spare, variances);
    }

    /// <summary>The fits cancel too much for floats, so they always run in doubles.</summary>
    [MethodImpl(Jit.Loop)]
    private static void ApplyFits<T>(
        Runs runs, in Census call, ReadOnlySpan<double> x, Span<double> variances, Span<double> idle)
        where T : struct, ILanes<T>
    {
        Span<double> logX = new Scratch(stackalloc double[Scratch.For(tiles: 1)], x.Length).Take();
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
