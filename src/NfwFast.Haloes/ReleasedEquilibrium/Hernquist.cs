namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>The sphere of Hernquist (1990), ρ ∝ 1/(r·(r + a)³), in the halo's units.</summary>
/// <param name="Mass">Of the whole sphere; 0 for none.</param>
/// <param name="Scale">a.</param>
/// <param name="Cut">Particles are drawn within this radius. The potential is that of the whole sphere.</param>
internal readonly record struct Hernquist(double Mass, double Scale, double Cut = double.PositiveInfinity)
{
    /// <summary>The last node is at an energy below that of the rarest speed at the cut.</summary>
    public NodeSpacing Spacing => new(5e-9 * Scale, 3 * Scale, 1e6 * Cut);

    public Shell At(double radius)
    {
        if (Mass == 0)
        {
            return default;
        }

        double offsetRadius = radius + Scale, potential = Mass / offsetRadius;
        double density = potential * Scale / (2 * Math.PI * radius * offsetRadius * offsetRadius);
        double slope = -(Scale + (4 * radius)) / offsetRadius,
            bend = -3 * (Scale / offsetRadius) * (radius / offsetRadius);
        return new(density, slope, bend, potential * radius * radius / offsetRadius, potential);
    }

    /// <summary>The radius that holds a fraction of the mass within the cut.</summary>
    [MethodImpl(Jit.Inline)]
    public T RadiusOf<T>(T fraction) where T : struct, ILanes<T>
    {
        T root = T.Sqrt(fraction);
        return Cut * root / T.Fma(1 - root, Cut / Scale, 1);
    }
}
