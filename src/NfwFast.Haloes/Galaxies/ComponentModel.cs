namespace NfwFast.Haloes;

/// <summary>A <see cref="Component"/> in its galaxy's units.</summary>
internal struct ComponentModel
{
    public ComponentDensity Density;
    public Orbits Orbits;
    public double Rotation, MaxClippedFraction;
    public ComponentPotential Potential;

    public readonly Tracer Tracer => new(Density, Orbits);

    public void Describe(
        in ComponentDensity density, Orbits orbits, double rotation = 0, double maxClippedFraction = 0)
    {
        (Density, Orbits, Rotation) = (density, orbits, rotation);
        MaxClippedFraction =
            maxClippedFraction > 0 ? maxClippedFraction : ComponentParameters.DefaultMaxClippedFraction;
        Potential.Integrate(density);
    }
}
