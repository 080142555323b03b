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
        // Floats have no vector narrower than 128 bits.
        if (T.Width == LaneWidth.Scalar && Options.IsSingle)
        {
            Run<Lanes128<double>>(first, count);
            return;
        }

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
        runs.Gather(Haloes[HaloValue.Positions], points.Positions);
        if (census->NeedsVelocities)
        {
            runs.Gather(Haloes[HaloValue.Velocities], points.Velocities);
        }

        Span<double> lengthsPerSpeed = scratch.Take();
        if (Options.RedshiftSpace != 0)
        {
            RedshiftSpace.FindLengthsPerSpeed<T>(runs, *census, lengthsPerSpeed);
        }

        Span<byte> satellites = stackalloc byte[Tile.Length];
        satellites = Haloes.Centrals.Length == 0 ? satellites[..count] : runs.FindSatellites(count, satellites);
        bool hasFewCentrals = WorthSkipping * (count - satellites.Length) < count;
        bool centralsMove = census->NeedsVelocities && Options.CentralVelocityBias > 0 && Haloes.Centrals.Length > 0;
        points.AreOfRuns = hasFewCentrals && !centralsMove;
        if (!points.AreOfRuns)
        {
            runs.Spread<T>(points.Positions);
            if (census->NeedsVelocities)
            {
                runs.Spread<T>(points.Velocities);
            }
        }

        if (centralsMove)
        {
            CentralMotion.Add<T>(runs, *census, seedOfPoints, points.Velocities, points.Places);
        }

        if (hasFewCentrals || HasNegativeZero(points))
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

    /// <summary>Draws the points at the listed places, in the method's precision. An empty list means all.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddOffsets<T>(Runs runs, ReadOnlySpan<byte> places, in PointTile points) where T : struct, ILanes<T>
    {
        var satellites = new Satellites(census, seed, seedOfPoints);
        if (!Options.IsSingle)
        {
            satellites.AddOffsets<T, T, double>(runs, places, points);
        }
        else if (T.Width == LaneWidth.Vector512)
        {
            satellites.AddOffsets<T, Lanes512<float>, float>(runs, places, points);
        }
        else if (T.Width == LaneWidth.Vector256)
        {
            satellites.AddOffsets<T, Lanes256<float>, float>(runs, places, points);
        }
        else
        {
            satellites.AddOffsets<T, Lanes128<float>, float>(runs, places, points);
        }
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
        points.Places.Deliver<T>(points.Positions, Options.Box);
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
            Options.Box.Wrap<T>(positions[axis]);
        }
    }
}

/// <summary>A tile of points, and where in the caller's memory it goes.</summary>
internal ref struct PointTile(Vectors positions, Vectors velocities)
{
    public readonly Vectors Positions = positions, Velocities = velocities;

    /// <summary>Whether the tiles still hold one vector for each run, and not yet one for each point.</summary>
    public bool AreOfRuns;

    public required Destination Places { get; init; }

    public required Destination Motions { get; init; }
}
