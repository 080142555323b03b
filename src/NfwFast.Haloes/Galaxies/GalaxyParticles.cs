namespace NfwFast.Haloes;

/// <summary>
/// The particles of one component or window, in floats. Streams of 32-bit draws give the radius, the speed and the two
/// directions, and nothing is rejected. docs/random-stream.md specifies them.
/// </summary>
internal readonly unsafe struct GalaxyParticles(
    SampledRegion region, ComponentTables<MassRows>* tables, RandomStream random, long start, bool mirrored) : IJob
{
    /// <summary>Two blocks of the streams, so that mirrored pairs start on a block too.</summary>
    public const int Chunk = 8192;

    public static bool IsSingle => true;

    public required Destination Positions { get; init; }

    public required Destination Velocities { get; init; }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        int perDraw = mirrored ? 2 : 1, tile = Tile.LengthFor<T>();
        var streams = new ParticleStreams<T>(random, (start + first) / perDraw, region.Streams);
        for (int i = first, end = first + count, length; i < end; i += length)
        {
            length = Math.Min(end - i, tile - (int)((start + i) & (tile - 1)));
            int skipped = (int)((start + i) % perDraw), draws = (skipped + length + perDraw - 1) / perDraw;
            Make(ref streams, draws, skipped, Positions.Slice(i, length), Velocities.Slice(i, length));
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(
        ref ParticleStreams<T> streams, int count, int skipped, Destination places, Destination motions)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 13)], Tile.LengthFor<T>());
        Span<float> radiusBits = scratch.Take<float>(), polar = scratch.Take<float>();
        Span<float> azimuthal = scratch.Take<float>();
        int length = (count + T.Count - 1) & -T.Count;
        Vectors<float> positions = new(ref scratch), velocities = new(ref scratch);
        Span<float> radii = scratch.Take<float>()[..length], speeds = scratch.Take<float>()[..length];
        var directions = new MotionDirections(
            region.Model, tables is null ? null : &tables->Pitches, region.Galaxy.Units.Length);

        streams.Read(ParticleDraw.Radius, radiusBits, count);
        FindRadii<T>(radiusBits, scratch, radii);
        streams.Read(ParticleDraw.Polar, polar, count);
        streams.Read(ParticleDraw.Azimuth, azimuthal, count);
        if (!directions.NeedPositions && !mirrored && places.PackedSingles.Length == 3 * length)
        {
            Isotropy32.Orient<T>(radii, polar, azimuthal, places.PackedSingles);
        }
        else
        {
            Isotropy32.Orient<T>(radii, polar, azimuthal, positions);
            Deliver<T>(positions, count, skipped, places);
        }

        if (!motions.IsWanted)
        {
            return;
        }

        double speedUnit = Math.Sqrt(region.Galaxy.Units.Energy);
        streams.Read(ParticleDraw.Speed, polar, count);
        SpeedGrid.Find<T, MassRows>(tables->Rows.Corners, radiusBits, polar, speedUnit, scratch, speeds);
        var tile = new MotionTile(count, speeds, radii, positions, polar, azimuthal);
        if (!directions.Orient(ref streams, tile, scratch, mirrored ? default : motions.PackedSingles, velocities))
        {
            Deliver<T>(velocities, count, skipped, motions);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void FindRadii<T>(ReadOnlySpan<float> bits, Scratch scratch, Span<float> radii) where T : struct, ILanes<T>
    {
        ref ComponentDensity density = ref region.Density;
        Span<float> offsets = scratch.Take<float>(), distances = scratch.Take<float>();
        var locator = new Locator<T>(density.Profile->Table.Pieces);
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T draw = T.Load(bits, i), fraction = FractionAxis.TailFraction(draw), piece = locator.Start(fraction);
            (locator.Offset(piece) | ((draw << 4) & Locator<T>.NextRow)).Store(offsets, i);
            (fraction - piece).Store(distances, i);
        }

        byte* table = density.Profile->Table.Origin<float>();
        T sum = 0, unit = density.Profile->Table.Unit * density.LengthPerUnit * region.Galaxy.Units.Length;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T radius = unit * Pieces.Evaluate<T, float>(table, offsets, i, T.Load(distances, i));
            radius.Store(radii, i);
            sum += radius;
        }

        if (!T.All(T.Equal(sum, sum)))
        {
            SolveMissingRadii<T>(bits, distances, radii);
        }
    }

    /// <summary>Where the table has no row, the profile's panels give the radius.</summary>
    [MethodImpl(Jit.Loop)]
    private void SolveMissingRadii<T>(ReadOnlySpan<float> bits, Span<float> fractions, Span<float> radii)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            FractionAxis.TailFraction(T.Load(bits, i)).Store(fractions, i);
        }

        for (int i = 0; i < radii.Length; i++)
        {
            if (float.IsNaN(radii[i]))
            {
                bool isOutside = int.IsOddInteger(BitConverter.SingleToInt32Bits(bits[i]));
                double radius = region.Density.RadiusOfFraction(fractions[i], isOutside);
                radii[i] = (float)(radius * region.Galaxy.Units.Length);
            }
        }
    }

    /// <summary>If the particles are mirrored, each vector is followed by its image.</summary>
    [MethodImpl(Jit.Loop)]
    private void Deliver<T>(Vectors<float> vectors, int count, int skipped, Destination destination)
        where T : struct, ILanes<T>
    {
        if (!mirrored)
        {
            destination.Deliver<T>(vectors);
            return;
        }

        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], Tile.LengthFor<T>());
        var pairs = new Vectors<float>(ref scratch);
        for (int axis = 0; axis < 3; axis++)
        {
            Span<float> drawn = vectors[axis], both = pairs[axis];
            both[0] = -drawn[0];
            for (int i = skipped; i < count; i++)
            {
                (both[(2 * i) - skipped], both[(2 * i) - skipped + 1]) = (drawn[i], -drawn[i]);
            }
        }

        destination.Deliver<T>(pairs);
    }
}
