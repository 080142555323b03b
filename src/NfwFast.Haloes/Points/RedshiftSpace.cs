namespace NfwFast.Haloes;

/// <summary>Moves each point along its line of sight by v/(a·H(a)), where v is its velocity along that line.</summary>
internal static class RedshiftSpace
{
    /// <summary>1/(a·H) of each point's halo, in the catalogue's unit for each km/s.</summary>
    [MethodImpl(Jit.Loop)]
    public static void FindLengthsPerSpeed<T>(Runs runs, in Census call, Span<double> lengths)
        where T : struct, ILanes<T>
    {
        Column scaleFactors = call.Haloes[HaloValue.ScaleFactors], given = call.Haloes[HaloValue.HubbleParameters];
        if (scaleFactors.IsConstant && given.IsConstant)
        {
            lengths.Fill(LengthPerSpeed<Scalar>(call, scaleFactors[0], given.IsGiven ? given[0] : 0).Value);
            return;
        }

        Span<double> hubble = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        Span<double> a = runs.Gather<T>(scaleFactors, lengths);
        runs.Gather<T>(given.IsGiven ? given : scaleFactors, hubble);
        for (int run = 0; run < a.Length; run += T.Count)
        {
            LengthPerSpeed(call, T.Load(a, run), T.Load(hubble, run)).Store(lengths, run);
        }

        runs.Spread<T>(lengths);
    }

    [MethodImpl(Jit.Loop)]
    public static void AlongAxis<T>(Span<double> coordinates, ReadOnlySpan<double> speeds, ReadOnlySpan<double> lengths)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < coordinates.Length; i += T.Count)
        {
            T.Fma(T.Load(speeds, i), T.Load(lengths, i), T.Load(coordinates, i)).Store(coordinates, i);
        }
    }

    /// <summary>A point at the observer has no line of sight, and stays where it is.</summary>
    [MethodImpl(Jit.Loop)]
    public static unsafe void Radially<T>(
        Vectors positions, Vectors velocities, ReadOnlySpan<double> lengths, in PopulationOptions.Values options)
        where T : struct, ILanes<T>
    {
        var observer = new Triple<T>(options.Observer.X, options.Observer.Y, options.Observer.Z);
        for (int i = 0; i < positions.Length; i += T.Count)
        {
            Triple<T> position = positions.Load<T>(i), sight = position.Plus(-1, observer);
            T square = sight.Dot(sight), stretch = velocities.Load<T>(i).Dot(sight) * T.Load(lengths, i) / square;
            positions.Store(i, position.Plus((square > 0) & stretch, sight));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T LengthPerSpeed<T>(in Census call, T a, T givenPerMpc) where T : struct, ILanes<T>
    {
        bool isGiven = call.Haloes[HaloValue.HubbleParameters].IsGiven;
        T perKpc = isGiven ? givenPerMpc / 1000 : call.Options.Cosmology.HubbleParameterAt(a);
        return 1 / (a * perKpc * call.Options.KpcPerUnit);
    }
}
