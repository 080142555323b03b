namespace NfwFast.Haloes;

/// <summary>
/// The one home of the defaults and ranges of a <see cref="Component"/>, for every language.
/// It is C's nfwfast_component_options after its size, so a new field goes at the end and has eight bytes.
/// </summary>
internal struct ComponentParameters() : IDefaults<ComponentParameters>
{
    private const double NotGiven = ProfileParameters.NotGiven;

    public double TotalMass = NotGiven, ScaleDensity = NotGiven, Mass = NotGiven, VirialRadius = NotGiven;
    public double Vmax = NotGiven;
    public double Anisotropy = 0, AnisotropyRadius = double.PositiveInfinity, Rotation = 0;
    public double KpcPerUnit = 1;

    public static ComponentParameters Defaults => new();

    /// <summary>Checks every parameter, and finds the component's whole mass from its one normalisation.</summary>
    public readonly unsafe Refusal? FindTotalMass(ProfileModel* profile, out double totalMass)
    {
        const string Normalisations = "a total mass, a scale density, a mass within a virial radius, or vmax";
        totalMass = double.NaN;
        (string Name, double Value) normalisation = ("", NotGiven);
        Refusal? refusal = Take("totalMass", TotalMass, ref normalisation)
            ?? Take("scaleDensity", ScaleDensity, ref normalisation)
            ?? Take("mass", Mass, ref normalisation)
            ?? Take("vmax", Vmax, ref normalisation)
            ?? CheckVirialRadius()
            ?? Orbits.CheckBeta(Anisotropy)
            ?? Refusal.Outside(AnisotropyRadius, 1e-30, double.PositiveInfinity, "anisotropyRadius", "above 0, in kpc")
            ?? Refusal.Outside(Rotation, 0, 1, "rotation", "from 0 to 1")
            ?? Refusal.Outside(KpcPerUnit, 1e-30, 1e30, "kpcPerUnit", "from 1e-30 to 1e30");
        if (refusal is not null)
        {
            return refusal;
        }

        double ownMass = profile->TotalMass * KpcPerUnit * KpcPerUnit * KpcPerUnit;
        switch (normalisation.Name)
        {
            case "totalMass":
                totalMass = TotalMass;
                break;
            case "scaleDensity":
                totalMass = ScaleDensity * ownMass;
                break;
            case "mass":
                totalMass = Mass / profile->Cdf(VirialRadius / KpcPerUnit);
                break;
            case "vmax" when CircularPeak.Find(new Uncut(profile)) is { } peak:
                double scaleRadius = profile->Density.Parameters.ScaleRadius * KpcPerUnit;
                double perDensity = 4 * Math.PI * Gravity.G * scaleRadius * scaleRadius * peak.SquaredSpeed;
                totalMass = Vmax * Vmax / perDensity * ownMass;
                break;
            case "vmax":
                return new("vmax", CircularPeak.Rule, Vmax);
            default:
                if (profile->Density.Source == DensitySource.Shape)
                {
                    return Refusal.Of("normalisation", "given for a named shape: " + Normalisations);
                }

                totalMass = profile->Density is { Source: DensitySource.Table, Table.HoldsMasses: true }
                    ? profile->TotalMass
                    : ownMass;
                break;
        }

        return Refusal.Outside(totalMass, 1e-30, 1e30, "totalMass", "from 1e-30 to 1e30 Msun");
    }

    private static Refusal? Take(string name, double value, ref (string Name, double Value) normalisation)
    {
        if (!ProfileParameters.IsGiven(value))
        {
            return null;
        }

        bool isSecond = ProfileParameters.IsGiven(normalisation.Value);
        normalisation = (name, value);
        return isSecond
            ? new(name, "left out. Give only one of the total mass, the scale density, the mass and vmax", value)
            : Refusal.Outside(value, double.Epsilon, double.MaxValue, name, "above 0 and finite");
    }

    private readonly Refusal? CheckVirialRadius() =>
        (ProfileParameters.IsGiven(Mass), ProfileParameters.IsGiven(VirialRadius)) switch
        {
            (true, true) => Refusal.Outside(VirialRadius, 1e-30, 1e30, "virialRadius", "from 1e-30 to 1e30 kpc"),
            (true, false) => Refusal.Of("virialRadius", "given with the mass that lies within it"),
            (false, true) => new("virialRadius", "left out, unless the mass within it is given", VirialRadius),
            _ => null,
        };

    private readonly unsafe struct Uncut(ProfileModel* profile) : CircularPeak.IRate
    {
        public double LogRate(double u) => profile->UncutLogRate(u);
    }
}
