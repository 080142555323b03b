namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>The radial dispersion of a halo or its bulge in km/s, for a table.</summary>
/// <param name="shape">It stays where it is during the call.</param>
/// <param name="units">Its virial mass and radius.</param>
internal unsafe struct HaloDispersion(HaloShape* shape, ModelUnits units) : ITabulated
{
    private JeansSum<Model> jeans = new(new(shape));

    public readonly TableForm Form => new(shape->HalfMassRadius * units.Length, JeansEquation.TableTolerance);

    public readonly double Exactly(double radius) => shape->Evaluate(units, RadialQuantity.RadialDispersion, radius);

    public double Tabulate(double radius) => Math.Sqrt(jeans.At(Portable.Log(radius / units.Length)) * units.Energy);

    private readonly struct Model(HaloShape* shape) : IJeansModel
    {
        public double LogAugmentedDensity(double u) =>
            Portable.LogOfAny(shape->Sphere.At(Portable.Exp(u)).Density) + shape->Sphere.Orbits.LogAugmentation(u);

        public double CircularSpeedSquared(double u)
        {
            Shell shell = shape->Sphere.At(Portable.Exp(u));
            return (shell.Mass + shell.OtherMass) * Portable.Exp(-u);
        }

        public double RadialVariance(double u) => Jeans.Variance(shape->Sphere, Portable.Exp(u));
    }
}
