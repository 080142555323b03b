using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// Draws each satellite's offset from its halo's centre and velocity. T is a vector of doubles, for the haloes'
/// constants, and TPoint is a vector of the method's TReal.
/// </summary>
internal readonly unsafe struct Satellites(Census* census, ulong seed, ulong seedOfPoints)
{
    private ref readonly HaloColumns Haloes => ref census->Haloes;

    /// <summary>Adds the offsets to the points at the listed places. An empty list means every point.</summary>
    [MethodImpl(Jit.Loop)]
    public void AddOffsets<T, TPoint, TReal>(Runs runs, ReadOnlySpan<byte> places, in PointTile points)
        where T : struct, ILanes<T>
        where TPoint : struct, ILanes<TPoint>
        where TReal : unmanaged
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)], runs.Length);

        // Steps reuse the tiles that are idle, which keeps the deepest call within its stack.
        Scratch tilesOfOffsets = scratch;
        var offsets = new Vectors<TReal>(ref scratch);
        Scratch tilesOfDraws = scratch;
        var draws = new Draws(ref scratch);
        Span<TReal> relativeRadii = MemoryMarshal.Cast<double, TReal>(draws.Fraction)[..runs.Length];

        Draw<T>(runs, draws, points.Places, idle: tilesOfOffsets);
        FindRadii<T, TPoint>(runs, draws.Fraction, idle: tilesOfOffsets);
        if (census->NeedsVelocities)
        {
            Span<TReal> variances = offsets.X;
            Destination upcoming = points.Motions.IsWanted ? points.Motions : points.Places;
            Dispersion.OfSatellites<T, TPoint, TReal>(runs, *census, relativeRadii, variances);
            Isotropy.Gaussian<TPoint, TReal>(variances, draws, offsets, upcoming);
            Add<T, TReal>(runs, offsets, places, points.Velocities, points.AreOfRuns);
        }

        Span<TReal> radii = offsets.X;
        Span<double> outerRadii = runs.GatherProduct<T>(
            Haloes[HaloValue.VirialRadii], Haloes[HaloValue.OuterRadii], draws.FirstOfVelocity, draws.SecondOfVelocity);
        runs.ScaleSatellites<T, TReal>(outerRadii, relativeRadii, radii);
        Isotropy.Orient<TPoint, TReal>(radii, draws.Direction, offsets, points.Places);
        if (Haloes.HasShapes)
        {
            Triaxial.Apply<T, TReal>(runs, Haloes, seed, offsets, idle: tilesOfDraws);
        }

        Add<T, TReal>(runs, offsets, places, points.Positions, points.AreOfRuns);
    }

    [MethodImpl(Jit.Inline)]
    private static void Add<T, TReal>(
        Runs runs, Vectors<TReal> offsets, ReadOnlySpan<byte> places, Vectors sums, bool areOfRuns)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        if (areOfRuns)
        {
            runs.SpreadAndAdd<T, TReal>(sums, offsets);
        }
        else
        {
            sums.Add<T, TReal>(offsets, places);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Draw<T>(Runs runs, Draws draws, Destination upcoming, Scratch idle) where T : struct, ILanes<T>
    {
        Span<double> ids = idle.Take();
        runs.Fetch<T>(Haloes.IdWords, ids);
        Draws.Fill<T, Listed>(draws, seedOfPoints, new(ids, runs.Numbers), Purpose.Point, upcoming);
    }

    /// <summary>Replaces each mass fraction by its radius over the outer radius, in the precision of TPoint.</summary>
    [MethodImpl(Jit.Loop)]
    private void FindRadii<T, TPoint>(Runs runs, Span<double> fractions, Scratch idle)
        where T : struct, ILanes<T>
        where TPoint : struct, ILanes<TPoint>
    {
        Span<double> extents = idle.Take();
        Scratch rest = idle;
        Span<double> masses = idle.Take(), lowMasses = idle.Take();

        // An extent is the points' outer radius in their own scale radii.
        Span<double> ofRuns = runs.GatherProduct<T>(
            Haloes[HaloValue.ConcentrationBiases], Haloes[HaloValue.OuterRadii], extents, spare: masses);
        Passes.Multiply<T>(ofRuns, runs.Gather<T>(Haloes[HaloValue.Concentrations], masses));
        if (TPoint.IsSingle)
        {
            census->Tables.FindRadii<T, TPoint>(runs, ofRuns, fractions, idle: rest);
            return;
        }

        for (int run = 0; run < ofRuns.Length; run += T.Count)
        {
            var mass = EnclosedMass<T>.Within(T.Load(ofRuns, run));
            mass.High.Store(masses, run);
            mass.Low.Store(lowMasses, run);
        }

        runs.Spread<T>(extents);
        runs.Spread<T>(masses);
        runs.Spread<T>(lowMasses);
        Quantile.Apply<T, VaryingShapes>(new(extents, masses, lowMasses), fractions, radius: fractions);
    }
}
