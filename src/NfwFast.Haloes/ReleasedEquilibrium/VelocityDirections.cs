namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>The directions of motion in an anisotropic halo, which are drawn about each particle's radius.</summary>
internal struct VelocityDirections
{
    /// <summary>The lower half of the quantile of (1 + cos η)/2. The upper half mirrors it.</summary>
    private CubicTable heights;

    public void Fill(Orbits law)
    {
        if (law.Beta != 0)
        {
            const double FirstLogit = -PitchDistribution.LogitLimit;
            var pitches = new PitchDistribution(law.Beta);
            heights.Fill(pitches, (FirstLogit, pitches.QuantileAt(FirstLogit)), lastLogit: 0);
        }
    }

    /// <summary>
    /// Replaces the positions by the velocities. A mirrored particle's radius and u are negative. The anisotropy
    /// radius must be in the same unit as the positions.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Orient<T>(
        Orbits orbits, ReadOnlySpan<double> speeds, ReadOnlySpan<double> words, ReadOnlySpan<double> radii,
        Vectors vectors, Destination upcoming) where T : struct, ILanes<T>
    {
        Span<double> drawn = new Scratch(stackalloc double[Scratch.For(tiles: 1)], speeds.Length).Take();
        for (int i = 0; i < drawn.Length; i += T.Count)
        {
            Draws.Top(T.Load(words, i), 32).Store(drawn, i);
        }

        if (orbits.Beta != 0)
        {
            Invert<T>(drawn);
        }

        for (int i = 0; i < drawn.Length; i += T.Count)
        {
            upcoming.Prefetch<T>(i);
            T radius = T.Load(radii, i), squeeze = 1 / T.Sqrt(orbits.Stretch(radius));
            Triple<T> local = Isotropy.Polar(T.Load(speeds, i), T.Load(drawn, i), Draws.Bottom(T.Load(words, i), 32));
            Triple<T> outwards = 1 / radius * vectors.Load<T>(i);
            vectors.Store(i, outwards.FromOwnFrame(new(squeeze * local.X, squeeze * local.Y, local.Z)));
        }
    }

    /// <summary>Replaces uniforms by heights.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly void Invert<T>(Span<double> uniforms) where T : struct, ILanes<T>
    {
        Span<double> lower = new Scratch(stackalloc double[Scratch.For(tiles: 1)], uniforms.Length).Take();
        Passes.Logit<T>(uniforms, lower);
        for (int i = 0; i < lower.Length; i += T.Count)
        {
            (T.Load(lower, i) | -0.0).Store(lower, i);
        }

        heights.Find<T>(lower, lower);
        for (int i = 0; i < lower.Length; i += T.Count)
        {
            T height = T.Load(lower, i);
            T.Select(T.Load(uniforms, i) < 0.5, height, 1 - height).Store(uniforms, i);
        }
    }
}
