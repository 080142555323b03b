namespace NfwFast.Haloes;

/// <summary>In the order of nfwfast_quantity in C's nfwfast.h.</summary>
internal enum RadialQuantity
{
    Density,
    EnclosedMass,
    Potential,
    RadialDispersion,
    CircularVelocity,

    /// <summary>Its argument is an energy.</summary>
    DistributionFunction,
}
