namespace NfwFast.Haloes;

/// <summary>What a body in equilibrium gives at each of many values. It is C's nfwfast_quantity.</summary>
public enum RadialQuantity
{
    /// <summary>Its own density.</summary>
    Density,

    /// <summary>Its own mass within the radius.</summary>
    EnclosedMass,

    /// <summary>The potential of everything about its centre. It is 0 at infinity.</summary>
    Potential,

    /// <summary>The dispersion of the radial velocity, from the Jeans equation.</summary>
    RadialDispersion,

    /// <summary>The speed of a circular orbit in that potential.</summary>
    CircularVelocity,

    /// <summary>The distribution function of an isotropic component. Its argument is the energy v²/2 + Φ.</summary>
    DistributionFunction,

    /// <summary>
    /// The energy of a unit mass in (km/s)², if the component is an <see cref="IdealGas"/> in hydrostatic equilibrium.
    /// </summary>
    InternalEnergy,

    /// <summary>The gas temperature in K, with <see cref="IdealGas.DefaultMeanMolecularWeight"/>.</summary>
    Temperature,
}
