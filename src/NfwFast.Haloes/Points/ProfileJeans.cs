namespace NfwFast.Haloes;

/// <summary>
/// The isotropic Jeans variance of any profile in an NFW halo's potential, at x = r/rs and in the unit of
/// <see cref="HaloJeans"/>. The profile's own radius is the concentration bias times x.
/// </summary>
internal unsafe struct ProfileJeans(ProfileModel* profile, double bias) : ITabulated
{
    private JeansSum<ProfileInHalo> sum = new(new(profile, bias));

    public readonly TableForm Form => new(Scale: 1, SatelliteTables.SingleTolerance);

    public readonly double Exactly(double x) => sum.Model.RadialVariance(Portable.LogOfAny(x));

    public double Tabulate(double x) => sum.At(Portable.LogOfAny(x));

    private readonly struct ProfileInHalo(ProfileModel* profile, double bias) : IJeansModel
    {
        /// <summary>ln x at the profile's scale radius and at its edges.</summary>
        private readonly double logScale = Portable.Log(profile->Density.Parameters.ScaleRadius / bias),
            logInner = Portable.LogOfAny(profile->Minimum / bias),
            logOuter = Portable.LogOfAny(profile->Maximum / bias);

        /// <summary>A radius that has been rounded into the central hole gets the density of the hole's edge.</summary>
        public double LogAugmentedDensity(double u)
        {
            double own = Math.Max(u, logInner) - logScale;
            return u < logOuter ? profile->LogRate(own) - (3 * own) : double.NegativeInfinity;
        }

        public double CircularSpeedSquared(double u)
        {
            double x = Portable.Exp(u);
            return Portable.Mass(x) / x;
        }

        public double RadialVariance(double u) => JeansEquation.RadialVariance(this, u);
    }
}
