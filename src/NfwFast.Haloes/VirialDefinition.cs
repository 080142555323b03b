namespace NfwFast.Haloes;

/// <summary>What gives a virial mass its radius: a multiple of the critical density, in a flat cosmology.</summary>
public readonly record struct VirialDefinition()
{
    /// <summary>The multiple, from 1 to 1e6. The default is 200.</summary>
    public double Overdensity { get; init; } = 200;

    /// <summary>Today's, in km/s/Mpc. The default is 70.</summary>
    public double HubbleConstant { get; init; } = 70;

    /// <summary>The epoch of the critical density, from 0 to 100. The default is 0.</summary>
    public double Redshift { get; init; }

    /// <summary>Today's, from 0.001 to 1. A redshift above 0 needs it.</summary>
    public double? OmegaMatter { get; init; }

    /// <summary>The physical radius in kpc.</summary>
    /// <param name="mass">In Msun, from 1e-30 to 1e30.</param>
    /// <exception cref="ArgumentException">A parameter is missing, NaN or out of its range.</exception>
    public double RadiusOf(double mass)
    {
        double hubbleParameter = Redshift == 0 && OmegaMatter is null ? HubbleConstant : HubbleParameter();
        Refusal.ThrowIfAny(FindRadius(mass, Overdensity, hubbleParameter, out double radius));
        return radius;
    }

    /// <summary>The radius in kpc within which the mean density is Δ·3H²/(8πG): the cube root of 2GM/(Δ·H²).</summary>
    internal static Refusal? FindRadius(double mass, double overdensity, double hubbleConstant, out double radius)
    {
        double rate = hubbleConstant / 1000;
        radius = Portable.Exp(Portable.Log(2 * Gravity.G * mass / (overdensity * rate * rate)) / 3);
        return CheckMass(mass)
            ?? Refusal.Outside(overdensity, 1, 1e6, nameof(overdensity), "from 1 to 1e6")
            ?? Refusal.Outside(hubbleConstant, 10, 1e6, nameof(hubbleConstant), "from 10 to 1e6 km/s/Mpc");
    }

    internal static Refusal? CheckMass(double mass) =>
        Refusal.Outside(mass, 1e-30, 1e30, nameof(mass), "from 1e-30 to 1e30 Msun");

    /// <summary>H(z) in km/s/Mpc.</summary>
    private double HubbleParameter()
    {
        double omegaMatter = OmegaMatter
            ?? throw Refusal.Of(nameof(omegaMatter), "given with a redshift, since no cosmology is assumed")
                .ToException();
        Refusal.ThrowIfAny(Refusal.Outside(Redshift, 0, 100, "redshift", "from 0 to 100")
            ?? HaloRanges.OmegaMatter.Check(omegaMatter, nameof(omegaMatter))
            ?? HaloRanges.HubbleConstant.Check(HubbleConstant, "hubbleConstant"));
        var cosmology = new Cosmology(omegaMatter, HubbleConstant, ScaleFactor: 1 / (1 + Redshift));
        return Redshift == 0 ? HubbleConstant : 1000 * cosmology.HubbleParameter;
    }
}
