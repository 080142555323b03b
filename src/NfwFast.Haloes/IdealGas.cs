namespace NfwFast.Haloes;

/// <summary>A monatomic gas, with γ = 5/3. Units are kpc, Msun and km/s.</summary>
public static class IdealGas
{
    /// <summary>The mean molecular weight of ionised primordial gas, in proton masses.</summary>
    public const double DefaultMeanMolecularWeight = 0.588;

    private const double GammaMinusOne = 2.0 / 3;

    /// <summary>The proton's mass over Boltzmann's constant, in K/(km/s)², from CODATA 2018.</summary>
    private const double KelvinPerSpeedSquared = 1.67262192369e-27 / 1.380649e-23 * 1e6;

    /// <summary>The particles within a <see cref="SmoothingLength"/>.</summary>
    private const double Neighbours = 48;

    /// <summary>The range of the mean molecular weight, from fully ionised hydrogen to heavy molecules.</summary>
    public static ValueRange MeanMolecularWeights => new(0.1, 100, "from 0.1 to 100");

    /// <summary>In K.</summary>
    /// <param name="internalEnergy">For each unit of mass, in (km/s)².</param>
    /// <param name="meanMolecularWeight">In proton masses.</param>
    public static double Temperature(double internalEnergy, double meanMolecularWeight = DefaultMeanMolecularWeight) =>
        GammaMinusOne * KelvinPerSpeedSquared * meanMolecularWeight * internalEnergy;

    /// <summary>An SPH code's first guess of the smoothing length: the radius that holds 48 particles.</summary>
    /// <param name="particleMass">In Msun.</param>
    /// <param name="density">In Msun/kpc³.</param>
    public static double SmoothingLength(double particleMass, double density) =>
        Portable.Exp(Portable.LogOfAny(3 * Neighbours / (4 * Math.PI) * particleMass / density) / 3);

    /// <summary>In hydrostatic equilibrium, P/ρ is the isotropic variance of the Jeans equation.</summary>
    internal static double InternalEnergy(double pressureOverDensity) => pressureOverDensity / GammaMinusOne;

    /// <summary>Refuses a component that could not be a gas at rest.</summary>
    internal static Refusal? Check(in SampledRegion region) =>
        !region.Model.Orbits.IsIsotropic
            ? Refusal.Of(region.Model.Orbits.BetaAt(0) != 0
                ? "anisotropy"
                : "anisotropyRadius", "left out for gas, whose pressure is isotropic")
        : region.Model.Rotation != 0 ? Refusal.Of("rotation", "left out for gas, which is at rest")
        : null;
}
