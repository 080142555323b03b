namespace NfwFast.Haloes;

/// <summary>
/// The points of a catalogue that has passed its census. Threads share the points, so no halo is too large to share.
/// </summary>
/// <param name="census">It holds the haloes, the options and the outputs.</param>
/// <param name="seed">With the options' stream, it gives every draw. All streams share a halo's shape.</param>
/// <param name="start">The number, among the catalogue's points, of the first to make.</param>
/// <param name="firstOutput">Where that point goes among the outputs' vectors.</param>
internal readonly unsafe struct ManyHaloes(Census* census, ulong seed, long start, long firstOutput) : IJob
{
    /// <summary>About as long as a chunk of radii takes.</summary>
    public const int Chunk = Driver.Chunk / 4;

    /// <summary>Leaving the centrals out of the draws pays if at least one point in this many is a central.</summary>
    private const int WorthSkipping = 6;

    private readonly ulong seedOfPoints = Draws.SeedOf(new(seed, census->Options.Stream));

    private ref readonly HaloColumns Haloes => ref census->Haloes;

    private ref readonly PopulationOptions.Values Options => ref census->Options;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Cursor cursor = census->Seek(start + first);
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(at, length, ref cursor);
        }
    }

    /// <summary>Each point starts with its halo's position and velocity.</summary>
    [MethodImpl(Jit.Loop)]
    private void Make<T>(int first, int count, ref Cursor cursor) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 10)], Tile.RoundUp<T>(count));
        var runs = Runs.Lay<T>(ref scratch, Haloes, count, ref cursor);
        var points = new PointTile(new(ref scratch), new(ref scratch))
        {
            Places = new Destination(&census->Positions).Slice(firstOutput + first, count),
            Motions = new Destination(&census->Velocities).Slice(firstOutput + first, count),
        };
        runs.Fetch<T>(Haloes[HaloValue.Positions], points.Positions);
        if (census->NeedsVelocities)
        {
            runs.Fetch<T>(Haloes[HaloValue.Velocities], points.Velocities);
            if (Options.CentralVelocityBias > 0 && Haloes.Centrals.Length > 0)
            {
                CentralMotion.Add<T>(runs, *census, seedOfPoints, points.Velocities, points.Places);
            }
        }

        Span<double> lengthsPerSpeed = scratch.Take();
        if (Options.RedshiftSpace != 0)
        {
            RedshiftSpace.FindLengthsPerSpeed<T>(runs, *census, lengthsPerSpeed);
        }

        Span<byte> satellites = stackalloc byte[Tile.Length];
        satellites = Haloes.Centrals.Length == 0 ? satellites[..count] : runs.FindSatellites(count, satellites);
        if (WorthSkipping * (count - satellites.Length) < count || HasNegativeZero(points))
        {
            AddOffsets<T>(runs, places: default, points);
        }
        else if (!satellites.IsEmpty)
        {
            AddOffsets<T>(runs.Keep<T>(satellites), satellites, points);
        }

        Finish<T>(points, lengthsPerSpeed);
    }

    /// <summary>A central's offset is a zero with a drawn sign, which shows only where it is added to −0.</summary>
    private bool HasNegativeZero(in PointTile points) =>
        points.Positions.HasNegativeZero() || (census->NeedsVelocities && points.Velocities.HasNegativeZero());

    /// <summary>Draws the points at the listed places. An empty list means every point.</summary>
    [MethodImpl(Jit.Loop)]
    private void AddOffsets<T>(Runs runs, ReadOnlySpan<byte> places, in PointTile points) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)], runs.Length);
        var offsets = new Vectors(ref scratch);
        Scratch tilesOfDraws = scratch;
        var draws = new Draws(ref scratch);

        // Steps reuse the tiles that are idle, which keeps the deepest call within its stack.
        Span<double> relativeRadii = draws.Fraction;
        Draw<T>(runs, draws, points.Places);
        FindRadii<T>(runs, draws.Fraction, relativeRadii, idle: offsets);
        if (census->NeedsVelocities)
        {
            Span<double> variances = offsets.X;
            Dispersion.OfSatellites<T>(runs, *census, relativeRadii, variances);
            Isotropy.Gaussian<T>(variances, draws, offsets, points.Motions.IsWanted ? points.Motions : points.Places);
            points.Velocities.Add<T>(offsets, places);
        }

        Span<double> radii = offsets.X;
        ScaleRadii<T>(runs, relativeRadii, radii);
        Isotropy.Orient<T>(radii, draws.Direction, offsets, points.Places);
        if (Haloes.HasShapes)
        {
            Triaxial.Apply<T>(runs, Haloes, seed, offsets, idle: tilesOfDraws);
        }

        points.Positions.Add<T>(offsets, places);
    }

    [MethodImpl(Jit.Loop)]
    private void Finish<T>(in PointTile points, ReadOnlySpan<double> lengthsPerSpeed) where T : struct, ILanes<T>
    {
        if (Options.RedshiftSpace == (long)Axis.Radial)
        {
            // The observer sees each point where it is in the box.
            Wrap<T>(points.Positions);
            RedshiftSpace.Radially<T>(points.Positions, points.Velocities, lengthsPerSpeed, Options);
        }
        else if (Options.RedshiftSpace != 0)
        {
            int sight = (int)Options.RedshiftSpace - 1;
            RedshiftSpace.AlongAxis<T>(points.Positions[sight], points.Velocities[sight], lengthsPerSpeed);
        }

        Wrap<T>(points.Positions);
        points.Places.Deliver<T>(points.Positions, Options.BoxSize);
        if (points.Motions.IsWanted)
        {
            points.Motions.Deliver<T>(points.Velocities);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Wrap<T>(Vectors positions) where T : struct, ILanes<T>
    {
        for (int axis = 0; axis < 3 && Options.BoxSize > 0; axis++)
        {
            PeriodicBox.Wrap<T>(positions[axis], Options.BoxSize);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Draw<T>(Runs runs, Draws draws, Destination upcoming) where T : struct, ILanes<T>
    {
        Span<double> ids = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        runs.Fetch<T>(Haloes.IdWords, ids);
        Draws.Fill<T, Listed>(draws, seedOfPoints, new(ids, runs.Numbers), Purpose.Point, upcoming);
    }

    /// <summary>The quantile of a profile whose extent is the points' outer radius in their own scale radii.</summary>
    [MethodImpl(Jit.Loop)]
    private void FindRadii<T>(Runs runs, ReadOnlySpan<double> fractions, Span<double> relativeRadii, Vectors idle)
        where T : struct, ILanes<T>
    {
        Span<double> extents = idle.X, masses = idle.Y, lowMasses = idle.Z;
        Span<double> concentrations = runs.Gather<T>(Haloes[HaloValue.Concentrations], extents);
        Span<double> biases = runs.Gather<T>(Haloes[HaloValue.ConcentrationBiases], masses);
        Span<double> outerRadii = runs.Gather<T>(Haloes[HaloValue.OuterRadii], lowMasses);
        for (int run = 0; run < concentrations.Length; run += T.Count)
        {
            T extent = T.Load(concentrations, run) * (T.Load(biases, run) * T.Load(outerRadii, run));
            var mass = EnclosedMass<T>.Within(extent);
            extent.Store(extents, run);
            mass.High.Store(masses, run);
            mass.Low.Store(lowMasses, run);
        }

        runs.Spread<T>(extents);
        runs.Spread<T>(masses);
        runs.Spread<T>(lowMasses);
        Quantile.Apply<T, VaryingShapes>(new(extents, masses, lowMasses), fractions, relativeRadii);
    }

    /// <summary>Each point's distance from its halo's centre, in the catalogue's unit.</summary>
    [MethodImpl(Jit.Loop)]
    private void ScaleRadii<T>(Runs runs, ReadOnlySpan<double> relativeRadii, Span<double> radii)
        where T : struct, ILanes<T>
    {
        Span<double> virialRadii = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        runs.Fetch<T>(Haloes[HaloValue.VirialRadii], virialRadii);
        runs.Fetch<T>(Haloes[HaloValue.OuterRadii], radii);
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T outerRadius = T.Load(virialRadii, i) * T.Load(radii, i);
            T radius = T.Load(relativeRadii, i) * outerRadius;
            (radius & Runs.IsSatellite(T.Load(runs.Numbers, i))).Store(radii, i);
        }
    }

    /// <summary>A tile of points, and where in the caller's memory it goes.</summary>
    private readonly ref struct PointTile(Vectors positions, Vectors velocities)
    {
        public readonly Vectors Positions = positions, Velocities = velocities;

        public required Destination Places { get; init; }

        public required Destination Motions { get; init; }
    }
}
