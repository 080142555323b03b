namespace NfwFast.Haloes;

/// <summary>Gives each central a Gaussian velocity about its halo's, from the draw of point number −1.</summary>
internal static class CentralMotion
{
    [MethodImpl(Jit.Loop)]
    public static void Add<T>(Runs runs, in Census call, ulong seed, Vectors velocities, Destination upcoming)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)], runs.CountPadded<T>());
        var draws = new Draws(ref scratch);
        Scratch asPoints = scratch.WithLength(runs.Length);
        Vectors ofRuns = new(ref scratch), ofPoints = new(ref asPoints);

        Span<double> ids = runs.Gather<T>(call.Haloes.IdWords, ofRuns.X), numbers = ofRuns.Y;
        numbers.Fill(BitConverter.Int64BitsToDouble(-1));
        Draws.Fill<T, Listed>(draws, seed, new(ids, numbers), Purpose.Point, upcoming);
        Span<double> variances = draws.Fraction;
        Dispersion.OfCentrals<T>(runs, call, variances);
        Isotropy.Gaussian<T, double>(variances, draws, ofRuns, upcoming);
        for (int axis = 0; axis < 3; axis++)
        {
            Span<double> offsets = ofPoints[axis], sums = velocities[axis];
            runs.Spread<T>(offsets);
            for (int i = 0; i < sums.Length; i += T.Count)
            {
                T velocity = T.Load(sums, i), isSatellite = Runs.IsSatellite(T.Load(runs.Numbers, i));
                T.Select(isSatellite, velocity, velocity + T.Load(offsets, i)).Store(sums, i);
            }
        }
    }
}
