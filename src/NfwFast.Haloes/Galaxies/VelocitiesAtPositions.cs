namespace NfwFast.Haloes;

/// <summary>
/// A component's velocities at a caller's positions, in floats. A position that is not finite, or that lies beyond the
/// last row of the table, gives NaN.
/// </summary>
internal readonly unsafe struct VelocitiesAtPositions(
    SampledRegion region, ComponentTables<RadiusRows>* tables, RandomStream random, long start) : IJob
{
    public static bool IsSingle => true;

    public required VectorSource Positions { get; init; }

    public required Destination Velocities { get; init; }

    /// <summary>Refuses vectors that cannot be used.</summary>
    public static Refusal? Check(
        in SampledRegion region, ComponentTables<RadiusRows>* tables, in VectorLayout positions,
        in VectorLayout velocities, long count) =>
        count > 0 && !velocities.IsWanted ? Refusal.Of(nameof(velocities), "as many as the positions")
        : positions.Scale == 0 ? new("positions.scale", "other than 0", 0)
        : region.Galaxy.CheckSpeeds(Math.Sqrt(tables->Rows.Squares.Least) * tables->Rows.Unit, velocities);

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        int tile = Tile.LengthFor<T>();
        var streams = new ParticleStreams<T>(random, start + first, ParticleStreams.AtPositions(region.Component));
        for (int i = first, end = first + count, length; i < end; i += length)
        {
            length = Math.Min(end - i, tile - (int)((start + i) & (tile - 1)));
            Make(ref streams, length, Positions.Slice(i), Velocities.Slice(i, length));
        }
    }

    /// <summary>Gives NaN for a speed if its position has no row.</summary>
    [MethodImpl(Jit.Loop)]
    private static void MarkOutside<T>(ReadOnlySpan<float> isInside, Span<float> speeds) where T : struct, ILanes<T>
    {
        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            T.Select(T.Load(isInside, i), T.Load(speeds, i), double.NaN).Store(speeds, i);
        }
    }

    /// <summary>A particle at the very centre has no direction, so it is moved a little along z.</summary>
    [MethodImpl(Jit.Loop)]
    private static void FindRadii<T>(Vectors<float> positions, double factor, Span<float> radii)
        where T : struct, ILanes<T>
    {
        const double Least = 1e-18;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            Triple<T> x = (T)factor * positions.Load<T>(i);
            T radius = T.Sqrt(T.Fma(x.X, x.X, T.Fma(x.Y, x.Y, x.Z * x.Z))), isCentral = radius < Least;
            positions.Store(i, new Triple<T>(x.X, x.Y, T.Select(isCentral, Least, x.Z)));
            T.Select(isCentral, Least, radius).Store(radii, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(ref ParticleStreams<T> streams, int count, VectorSource places, Destination motions)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 13)], Tile.LengthFor<T>());
        int length = (count + T.Count - 1) & -T.Count;
        Vectors<float> positions = new(ref scratch), velocities = new(ref scratch);
        Span<float> bits = scratch.Take<float>(), otherBits = scratch.Take<float>(),
            radii = scratch.Take<float>()[..length];
        Span<float> rows = scratch.Take<float>()[..length], speeds = scratch.Take<float>()[..length];

        // Until the directions are found, the tiles of the velocities hold other values.
        Span<float> squares = velocities.X[..length], isInside = velocities.Y, offsets = velocities.Z;
        double factor = 1 / (tables->Rows.Unit * region.Galaxy.Units.Length);
        var directions = new MotionDirections(region.Model, &tables->Pitches, 1 / tables->Rows.Unit);

        places.Read<T>(count, offsets, positions);
        bool areInside = FindSquares<T>(positions, factor, squares, isInside);
        tables->Rows.Locate<T>(squares, offsets, rows);
        streams.Read(ParticleDraw.Speed, bits, count);
        double speedUnit = Math.Sqrt(region.Galaxy.Units.Energy);
        SpeedGrid.Find<T, RadiusRows>(tables->Rows.Corners, rows, bits, speedUnit, scratch, speeds);
        if (!areInside)
        {
            MarkOutside<T>(isInside, speeds);
        }

        if (directions.NeedPositions)
        {
            FindRadii<T>(positions, factor, radii);
        }

        var tile = new MotionTile(count, speeds, radii, positions, bits, otherBits);
        if (!directions.Orient(ref streams, tile, scratch, motions.PackedSingles, velocities))
        {
            motions.Deliver<T>(velocities);
        }
    }

    /// <summary>r², kept within the table. Returns whether no position lies beyond it.</summary>
    [MethodImpl(Jit.Loop)]
    private bool FindSquares<T>(Vectors<float> positions, double factor, Span<float> squares, Span<float> isInside)
        where T : struct, ILanes<T>
    {
        T least = tables->Rows.Squares.Least, most = tables->Rows.Squares.Most, all = T.FromBits(ulong.MaxValue);
        for (int i = 0; i < squares.Length; i += T.Count)
        {
            Triple<T> x = (T)factor * positions.Load<T>(i);
            T square = T.Fma(x.X, x.X, T.Fma(x.Y, x.Y, x.Z * x.Z)), hasRow = square <= most;
            T.Max(square & hasRow, least).Store(squares, i);
            hasRow.Store(isInside, i);
            all &= hasRow;
        }

        return T.All(all);
    }
}
