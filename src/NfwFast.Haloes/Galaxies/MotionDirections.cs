namespace NfwFast.Haloes;

/// <summary>Some particles whose speeds are known, and two tiles for the bits of their directions.</summary>
internal readonly ref struct MotionTile(
    int count, ReadOnlySpan<float> speeds, ReadOnlySpan<float> radii, Vectors<float> positions, Span<float> pitchBits,
    Span<float> headingBits)
{
    public readonly int Count = count;
    public readonly ReadOnlySpan<float> Speeds = speeds, Radii = radii;
    public readonly Vectors<float> Positions = positions;
    public readonly Span<float> PitchBits = pitchBits, HeadingBits = headingBits;
}

/// <summary>Turns speeds into velocities, with a component's anisotropy and rotation.</summary>
/// <param name="model">The component.</param>
/// <param name="pitches">Its table.</param>
/// <param name="lengthUnit">The galaxy's unit of length, in that of the positions.</param>
internal readonly unsafe struct MotionDirections(in ComponentModel model, PitchAngles* pitches, double lengthUnit)
{
    private readonly Orbits orbits = model.Orbits;
    private readonly double rotation = model.Rotation;

    public bool NeedPositions => !orbits.IsIsotropic || rotation > 0;

    /// <summary>
    /// Fills the velocities, or if it can the caller's own packed floats, and returns whether it did that.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool Orient<T>(
        ref ParticleStreams<T> streams, scoped in MotionTile tile, Scratch scratch, Span<float> packed,
        Vectors<float> velocities)
        where T : struct, ILanes<T>
    {
        streams.Read(ParticleDraw.Pitch, tile.PitchBits, tile.Count);
        streams.Read(ParticleDraw.Heading, tile.HeadingBits, tile.Count);
        if (!NeedPositions && packed.Length == 3 * tile.Speeds.Length)
        {
            Isotropy32.Orient<T>(tile.Speeds, tile.PitchBits, tile.HeadingBits, packed);
            return true;
        }

        if (orbits.IsIsotropic)
        {
            Isotropy32.Orient<T>(tile.Speeds, tile.PitchBits, tile.HeadingBits, velocities);
        }
        else
        {
            OrientAboutRadii<T>(
                tile.Speeds, tile.PitchBits, tile.HeadingBits, tile.Radii, tile.Positions, scratch, velocities);
        }

        if (rotation > 0)
        {
            Span<float> turningBits = tile.PitchBits;
            streams.Read(ParticleDraw.Turning, turningBits, tile.Count);
            Turn<T>(rotation, turningBits[..tile.Speeds.Length], tile.Positions, velocities);
        }

        return false;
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

    /// <summary>Anisotropic orbits have their angles from the radius, and their tangential part squeezed.</summary>
    [MethodImpl(Jit.Loop)]
    private void OrientAboutRadii<T>(
        ReadOnlySpan<float> speeds, ReadOnlySpan<float> pitchBits, ReadOnlySpan<float> headingBits,
        ReadOnlySpan<float> radii, Vectors<float> positions, Scratch scratch, Vectors<float> velocities)
        where T : struct, ILanes<T>
    {
        Span<float> offsets = scratch.Take<float>(), versines = scratch.Take<float>()[..speeds.Length];
        if (orbits.Beta != 0)
        {
            pitches->Find<T>(pitchBits, offsets, versines);
        }

        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            T pitch = T.Load(pitchBits, i), versine = orbits.Beta != 0 ? T.Load(versines, i) : Uniform.FromBits(pitch);
            velocities.Store(i, Isotropy32.Point(T.Load(speeds, i), versine, pitch, T.Load(headingBits, i)));
        }

        if (orbits.PerRadius != 0)
        {
            Squeeze<T>(orbits with { PerRadius = orbits.PerRadius / lengthUnit }, radii, velocities);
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
}
