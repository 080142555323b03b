namespace NfwFast.Haloes;

/// <summary>A point mass and a Hernquist sphere, in the halo's units. They pull, and have no particles.</summary>
internal readonly record struct CentralMasses(double BlackHole, double BulgeMass, double BulgeRadius)
{
    public Shell AddTo(Shell halo, double radius)
    {
        double reach = radius + BulgeRadius;
        double ofBlackHole = BlackHole > 0 ? BlackHole / radius : 0, ofBulge = BulgeMass > 0 ? BulgeMass / reach : 0;
        return BlackHole + BulgeMass == 0 ? halo : halo with
        {
            Potential = halo.Potential + ofBlackHole + ofBulge,
            OtherMass = BlackHole + (ofBulge * radius * radius / reach),
            OtherDensity = ofBulge * BulgeRadius / (2 * Math.PI * radius * reach * reach),
        };
    }
}
