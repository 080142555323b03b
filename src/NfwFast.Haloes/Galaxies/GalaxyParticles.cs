namespace NfwFast.Haloes;

/// <summary>
/// The particles of one component, in floats. Streams of 32-bit draws give the radius, the speed and the two
/// directions, and nothing is rejected. docs/random-stream.md specifies them.
/// </summary>
internal readonly unsafe struct GalaxyParticles(
    GalaxyModel galaxy, int component, ComponentTables* tables, RandomStream random, long start, bool mirrored) : IJob
{
    /// <summary>Two blocks of the streams, so that mirrored pairs start on a block too.</summary>
    public const int Chunk = 8192;

    private const int PurposesOfComponent = 8;

    private enum Draw
    {
        Radius,
        Polar,
        Azimuth,
        Speed,
        Pitch,
        Heading,
        Turning,
    }

    public static bool IsSingle => true;

    public required Destination Positions { get; init; }

    public required Destination Velocities { get; init; }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        int perDraw = mirrored ? 2 : 1, tile = Tile.LengthFor<T>();
        var streams = default(Streams<T>);
        for (Draw draw = Draw.Radius; draw <= Draw.Turning; draw++)
        {
            Purpose purpose = Purpose.GalaxyParticle + (ulong)((PurposesOfComponent * component) + (int)draw);
            streams[(int)draw] = new(random, (start + first) / perDraw, purpose);
        }

        for (int i = first, end = first + count, length; i < end; i += length)
        {
            length = Math.Min(end - i, tile - (int)((start + i) & (tile - 1)));
            int skipped = (int)((start + i) % perDraw), draws = (skipped + length + perDraw - 1) / perDraw;
            Make<T>(streams, draws, skipped, Positions.Slice(i, length), Velocities.Slice(i, length));
        }
    }

    /// <summary>Reverses the motion of a fraction of the particles that go round z the wrong way.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Turn<T>(
        double fraction, ReadOnlySpan<float> bits, Vectors<float> positions, Vectors<float> velocities)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < bits.Length; i += T.Count)
        {
            Triple<T> x = positions.Load<T>(i), v = velocities.Load<T>(i);
            T turns = (x.X * v.Y < x.Y * v.X) & (Uniform.FromBits(T.Load(bits, i)) < fraction);
            velocities.Store(i, ((turns & -0.0) | 1) * v);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(Span<StreamCursor<T>> streams, int count, int skipped, Destination places, Destination motions)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 13)], Tile.LengthFor<T>());
        Span<float> radiusBits = scratch.Take<float>(), polar = scratch.Take<float>(),
            azimuthal = scratch.Take<float>();
        int length = (count + T.Count - 1) & -T.Count;
        Vectors<float> positions = new(ref scratch), velocities = new(ref scratch);
        Span<float> radii = scratch.Take<float>()[..length], speeds = scratch.Take<float>()[..length];
        ref ComponentModel model = ref galaxy[component];
        bool keepsPositions = !model.Orbits.IsIsotropic || model.Rotation > 0;

        Read(streams, Draw.Radius, radiusBits, count);
        FindRadii<T>(radiusBits, scratch, radii);
        Read(streams, Draw.Polar, polar, count);
        Read(streams, Draw.Azimuth, azimuthal, count);
        if (keepsPositions || !OrientInPlace<T>(radii, polar, azimuthal, places))
        {
            Isotropy32.Orient<T>(radii, polar, azimuthal, positions);
            Deliver<T>(positions, count, skipped, places);
        }

        if (!motions.IsWanted)
        {
            return;
        }

        Read(streams, Draw.Speed, polar, count);
        tables->Speeds.Find<T>(radiusBits, polar, Math.Sqrt(galaxy.Units.Energy), scratch, speeds);
        Read(streams, Draw.Pitch, polar, count);
        Read(streams, Draw.Heading, azimuthal, count);
        if (!model.Orbits.IsIsotropic)
        {
            OrientAboutRadii<T>(speeds, polar, azimuthal, radii, positions, scratch, velocities);
        }
        else if (keepsPositions || !OrientInPlace<T>(speeds, polar, azimuthal, motions))
        {
            Isotropy32.Orient<T>(speeds, polar, azimuthal, velocities);
        }
        else
        {
            return;
        }

        if (model.Rotation > 0)
        {
            Read(streams, Draw.Turning, polar, count);
            Turn<T>(model.Rotation, polar[..length], positions, velocities);
        }

        Deliver<T>(velocities, count, skipped, motions);
    }

    /// <summary>The padding of the last vector is cleared, since it will pick rows of tables.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Read<T>(Span<StreamCursor<T>> streams, Draw draw, Span<float> tile, int count)
        where T : struct, ILanes<T>
    {
        streams[(int)draw].Read(tile, count, asBits: true);
        if (count % T.Count != 0)
        {
            tile.Slice(count, -count & (T.Count - 1)).Clear();
        }
    }

    /// <summary>Writes straight to the caller's memory, if that is packed floats. Returns whether it did.</summary>
    [MethodImpl(Jit.Inline)]
    private bool OrientInPlace<T>(
        ReadOnlySpan<float> lengths, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, Destination destination)
        where T : struct, ILanes<T>
    {
        bool isDirect = !mirrored && destination.PackedSingles.Length == 3 * lengths.Length;
        if (isDirect)
        {
            Isotropy32.Orient<T>(lengths, polar, azimuthal, destination.PackedSingles);
        }

        return isDirect;
    }

    [MethodImpl(Jit.Loop)]
    private void FindRadii<T>(ReadOnlySpan<float> bits, Scratch scratch, Span<float> radii) where T : struct, ILanes<T>
    {
        ref ComponentDensity density = ref galaxy[component].Density;
        Span<float> offsets = scratch.Take<float>(), distances = scratch.Take<float>();
        var locator = new Locator<T>(density.Profile->Table.Pieces);
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T draw = T.Load(bits, i), fraction = FractionAxis.TailFraction(draw), piece = locator.Start(fraction);
            (locator.Offset(piece) | ((draw << 4) & Locator<T>.NextRow)).Store(offsets, i);
            (fraction - piece).Store(distances, i);
        }

        byte* table = density.Profile->Table.Origin<float>();
        T sum = 0, unit = density.Profile->Table.Unit * density.LengthPerUnit * galaxy.Units.Length;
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
                double radius = galaxy[component].Density.RadiusOfFraction(fractions[i], isOutside);
                radii[i] = (float)(radius * galaxy.Units.Length);
            }
        }
    }

    /// <summary>Anisotropic orbits have their angles from the radius, and their tangential part squeezed.</summary>
    [MethodImpl(Jit.Loop)]
    private void OrientAboutRadii<T>(
        ReadOnlySpan<float> speeds, ReadOnlySpan<float> pitchBits, ReadOnlySpan<float> headingBits,
        ReadOnlySpan<float> radii, Vectors<float> positions, Scratch scratch, Vectors<float> velocities)
        where T : struct, ILanes<T>
    {
        Orbits orbits = galaxy[component].Orbits;
        Span<float> offsets = scratch.Take<float>(), versines = scratch.Take<float>()[..speeds.Length];
        if (orbits.Beta != 0)
        {
            tables->Pitches.Find<T>(pitchBits, offsets, versines);
        }

        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            T pitch = T.Load(pitchBits, i), versine = orbits.Beta != 0 ? T.Load(versines, i) : Uniform.FromBits(pitch);
            velocities.Store(i, Isotropy32.Point(T.Load(speeds, i), versine, pitch, T.Load(headingBits, i)));
        }

        if (orbits.PerRadius != 0)
        {
            Squeeze<T>(orbits with { PerRadius = orbits.PerRadius / galaxy.Units.Length }, radii, velocities);
        }

        LeaveOwnFrames<T>(radii, positions, velocities);
    }

    [MethodImpl(Jit.Loop)]
    private static void Squeeze<T>(Orbits orbits, ReadOnlySpan<float> radii, Vectors<float> velocities)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T squeeze = 1 / T.Sqrt(orbits.Stretch(T.Load(radii, i)));
            (squeeze * T.Load(velocities.X, i)).Store(velocities.X, i);
            (squeeze * T.Load(velocities.Y, i)).Store(velocities.Y, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void LeaveOwnFrames<T>(
        ReadOnlySpan<float> radii, Vectors<float> positions, Vectors<float> velocities)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            Triple<T> outwards = 1 / T.Load(radii, i) * positions.Load<T>(i);
            velocities.Store(i, outwards.FromOwnFrame(velocities.Load<T>(i)));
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

    [InlineArray((int)Draw.Turning + 1)]
    private struct Streams<T> where T : struct, ILanes<T>
    {
        private StreamCursor<T> first;
    }
}
