namespace NfwFast.Haloes;

/// <summary>A density whose velocities are wanted, with the anisotropy of its orbits.</summary>
internal readonly record struct Tracer(ComponentDensity Density, Orbits Orbits)
{
    /// <summary>The logarithm of the augmented density, which is a function of Ψ alone, at u = ln r.</summary>
    public double LogAugmentedDensity(double u) => Density.LogDensity(u) + Orbits.LogAugmentation(u);
}
