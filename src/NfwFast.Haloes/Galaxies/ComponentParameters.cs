namespace NfwFast.Haloes;

/// <summary>
/// The one home of the defaults and ranges of a <see cref="Component"/>, for every language.
/// It is C's nfwfast_component_options after its size, so a new field goes at the end and has eight bytes.
/// </summary>
internal unsafe struct ComponentParameters() : IDefaults<ComponentParameters>
{
    /// <summary>A cluster of galaxies has 1e48 grams.</summary>
    public const double LargestMass = 1e50;

    public const double DefaultMaxClippedFraction = 1e-3;

    private const double NotGiven = ProfileParameters.NotGiven;

    public double TotalMass = NotGiven, ScaleDensity = NotGiven, Mass = NotGiven, VirialRadius = NotGiven;
    public double Vmax = NotGiven;
    public double Anisotropy = 0, AnisotropyRadius = double.PositiveInfinity, Rotation = 0;
    public double KpcPerUnit = 1;

    /// <summary>0 stands for the default, as it does in a program that was written before this field.</summary>
    public double MaxClippedFraction = DefaultMaxClippedFraction;
    public ProfileModel* UncutProfile = null;

    public static ComponentParameters Defaults => new();

    /// <summary>
    /// Checks every parameter, and finds the mass of the profile's panels from the one normalisation.
    /// </summary>
    public readonly Refusal? FindMass(ProfileModel* profile, double g, out double totalMass)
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
            ?? Refusal.Outside(MaxClippedFraction, 0, 1, "maxClippedFraction", "from 0 to 1")
            ?? Refusal.Outside(KpcPerUnit, 1e-30, 1e30, "kpcPerUnit", "from 1e-30 to 1e30");
        if (refusal is not null)
        {
            return refusal;
        }

        double ownMass = profile->PanelMass * KpcPerUnit * KpcPerUnit * KpcPerUnit;
        switch (normalisation.Name)
        {
            case "totalMass" when !profile->HasFiniteMass:
                const string Finite = "left out, since the profile's mass is infinite. Give the scale density, a mass "
                    + "within a virial radius, or vmax";
                return new("totalMass", Finite, TotalMass);
            case "totalMass":
                totalMass = TotalMass;
                break;
            case "scaleDensity":
                totalMass = ScaleDensity * ownMass;
                break;
            case "mass":
                totalMass = Mass / profile->Cdf(VirialRadius / KpcPerUnit);
                break;
            case "vmax" when IsPeakHidden(profile):
                return Refusal.Statement("vmax", "refers to a peak of the circular speed that the function's edges or "
                    + "cut-off hide. Give the scale density or a mass, or in C the uncut profile");
            case "vmax" when CircularPeak.Find(new Uncut(ProfileOfPeak(profile))) is { } peak:
                double scaleRadius = ProfileOfPeak(profile)->Density.Parameters.ScaleRadius * KpcPerUnit;
                double perDensity = 4 * Math.PI * g * scaleRadius * scaleRadius * peak.SquaredSpeed;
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
                    ? profile->PanelMass
                    : ownMass;
                break;
        }

        double largest = profile->HasFiniteMass ? LargestMass : double.MaxValue;
        return Refusal.Outside(totalMass, 1e-30, largest, "totalMass", "from 1e-30 to 1e50");
    }

    /// <summary>
    /// Whether vmax needs an uncut profile. A function is known only where its edges and its cut-off leave some mass.
    /// </summary>
    public readonly bool IsPeakHidden(ProfileModel* profile)
    {
        const double PastThePeak = 0.05;
        bool isCut = profile->Density.Parameters.HasCutoff || double.IsFinite(profile->Maximum);
        return ProfileParameters.IsGiven(Vmax) && UncutProfile is null
            && profile->Density.Source == DensitySource.Function
            && (profile->Minimum > 0 || (isCut && (CircularPeak.Find(new Uncut(profile)) is not { } peak
                || double.IsInfinity(profile->UncutLogRate(peak.LogRadius + PastThePeak)))));
    }

    private readonly ProfileModel* ProfileOfPeak(ProfileModel* profile) =>
        UncutProfile is null ? profile : UncutProfile;

    private static Refusal? Take(string name, double value, ref (string Name, double Value) normalisation)
    {
        if (!ProfileParameters.IsGiven(value))
        {
            return null;
        }

        bool isSecond = ProfileParameters.IsGiven(normalisation.Value);
        normalisation = (name, value);
        return isSecond
            ? new(name, "left out, since a component takes only one of total mass, scale density, mass and vmax", value)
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

    private readonly struct Uncut(ProfileModel* profile) : CircularPeak.IRate
    {
        public double LogRate(double u) => profile->UncutLogRate(u);
    }
}
