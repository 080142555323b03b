namespace NfwFast.Haloes;

/// <summary>The radial profiles of one spherical body in equilibrium, in kpc, Msun and km/s.</summary>
public interface IEquilibriumProfile
{
    /// <summary>The mass that its particles share.</summary>
    double TotalMass { get; }

    /// <summary>A radius that no particle passes, whatever the seed.</summary>
    double MaximumRadius { get; }

    /// <summary>The radius that holds half of its own mass.</summary>
    double HalfMassRadius { get; }

    /// <summary>Its own density, in Msun/kpc³.</summary>
    /// <param name="radius">Finite and at least 0; anything else gives NaN.</param>
    double Density(double radius);

    /// <summary>Its own mass within a radius.</summary>
    /// <inheritdoc cref="Density"/>
    double EnclosedMass(double radius);

    /// <summary>The potential of everything about its centre, in (km/s)². It is 0 at infinity.</summary>
    /// <inheritdoc cref="Density"/>
    double Potential(double radius);

    /// <summary>The dispersion of the radial velocity, from the Jeans equation.</summary>
    /// <inheritdoc cref="Density"/>
    double RadialDispersion(double radius);

    /// <summary>β = 1 − σθ²/σr².</summary>
    /// <inheritdoc cref="Density"/>
    double Anisotropy(double radius);
}
