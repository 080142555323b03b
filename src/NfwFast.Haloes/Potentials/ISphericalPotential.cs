namespace NfwFast.Haloes;

/// <summary>A potential as a function of u = ln r, in units where G = 1.</summary>
internal interface ISphericalPotential
{
    /// <summary>Ψ = −Φ, which is 0 at infinity.</summary>
    double RelativePotential(double u);

    /// <summary>−dΨ/du.</summary>
    double CircularSpeedSquared(double u);
}
