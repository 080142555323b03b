namespace NfwFast.Haloes;

/// <summary>What an <see cref="EquilibriumHalo"/> has besides its mass, radius and concentration.</summary>
public sealed record EquilibriumOptions
{
    private readonly Values values = new();

    /// <summary>
    /// The length over which the density decays beyond the virial radius, in virial radii, up to 10.
    /// The default is 0.3.
    /// </summary>
    public double Taper { get => values.Taper; init => values.Taper = value; }

    /// <summary>γ, from 0 to 1.5, in ρ ∝ x^(−γ)·(1 + x)^(γ−3). The default is NFW's 1.</summary>
    public double InnerSlope { get => values.InnerSlope; init => values.InnerSlope = value; }

    /// <summary>β at the centre, above −0.5 and up to 0.5. The default is 0.</summary>
    public double Anisotropy { get => values.Anisotropy; init => values.Anisotropy = value; }

    /// <summary>In kpc: orbits turn radial beyond it. The default is infinity, for none.</summary>
    public double AnisotropyRadius { get => values.AnisotropyRadius; init => values.AnisotropyRadius = value; }

    /// <summary>A central point mass in Msun, up to the halo's.</summary>
    public double BlackHole { get => values.BlackHole; init => values.BlackHole = value; }

    /// <summary>That of a Hernquist sphere in Msun, up to ten times the halo's.</summary>
    public double BulgeMass { get => values.BulgeMass; init => values.BulgeMass = value; }

    /// <summary>The bulge's scale radius in kpc. It goes with <see cref="BulgeMass"/>.</summary>
    public double BulgeRadius { get => values.BulgeRadius; init => values.BulgeRadius = value; }

    /// <summary>
    /// rt in kpc: the halo's density is multiplied by e^(−r/rt), and the virial mass is the mass before stripping.
    /// The default is infinity, for none.
    /// </summary>
    public double TidalRadius { get => values.TidalRadius; init => values.TidalRadius = value; }

    internal Values AsValues => values;

    /// <summary>
    /// The one home of each option's default, range and error, for every language.
    /// It is C's nfwfast_equilibrium_options after its size, so a new field goes at the end and has eight bytes.
    /// </summary>
    internal record struct Values() : IDefaults<Values>
    {
        public const double DefaultTaper = ProfileParameters.DefaultTaper, SteepestSlope = 1.5;

        public double Taper = DefaultTaper;
        public double InnerSlope = 1;
        public double Anisotropy = 0;
        public double AnisotropyRadius = double.PositiveInfinity;
        public double BlackHole = 0;
        public double BulgeMass = 0;
        public double BulgeRadius = 0;
        public double TidalRadius = double.PositiveInfinity;

        public static Values Defaults => new();

        /// <summary>
        /// A shallower cusp has a negative distribution function at its centre, if only within the innermost node
        /// (An and Evans 2006). The margin lets 0.8 pass for 0.3 + ½.
        /// </summary>
        public readonly double ShallowestSlope => (BlackHole > 0 ? Anisotropy + 0.5 : 2 * Anisotropy) - 1e-15;

        public readonly Refusal? Check(double mass, double virialRadius) =>
            Refusal.Outside(Taper, double.Epsilon, 10, "taper", "above 0 and at most 10 virial radii")
            ?? Refusal.Outside(InnerSlope, 0, SteepestSlope, "innerSlope", "from 0 to 1.5")
            ?? Orbits.CheckBeta(Anisotropy)
            ?? CheckRadius(AnisotropyRadius, virialRadius, "anisotropyRadius")
            ?? CheckRadius(TidalRadius, virialRadius, "tidalRadius")
            ?? Refusal.Outside(BlackHole, 0, mass, "blackHole", "from 0 to the halo's mass, in Msun")
            ?? Refusal.Outside(BulgeMass, 0, 10 * mass, "bulgeMass", "from 0 to ten times the halo's mass, in Msun")
            ?? CheckBulge(virialRadius);

        private static Refusal? CheckRadius(double radius, double virialRadius, string name) => Refusal.Outside(
            radius, 1e-6 * virialRadius, double.PositiveInfinity, name, "at least 1e-6 of the virial radius, in kpc");

        private readonly Refusal? CheckBulge(double virialRadius)
        {
            const string Rule = "given with the bulge's mass, in kpc, from 1e-6 to 1 times the virial radius";
            return BulgeMass > 0 ? Refusal.Outside(BulgeRadius, 1e-6 * virialRadius, virialRadius, "bulgeRadius", Rule)
                : BulgeRadius != 0 ? new("bulgeMass", "above 0 if the bulge has a radius", BulgeMass)
                : null;
        }
    }
}
