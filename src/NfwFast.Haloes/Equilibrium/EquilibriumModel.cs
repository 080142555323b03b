namespace NfwFast.Haloes;

/// <summary>An <see cref="EquilibriumProfile"/> as a block of memory, which C can allocate too.</summary>
internal struct EquilibriumModel
{
    public Component Sphere;

    public EquilibriumOptions.Values Options { readonly get; private set; }

    public Proportions Proportions { readonly get; private set; }

    public double VirialMass { readonly get; private set; }

    public double VirialRadius { readonly get; private set; }

    public double MaximumRadius { readonly get; private set; }

    /// <summary>The square of the virial velocity, in (km/s)².</summary>
    public readonly double EnergyUnit => Gravity.G * VirialMass / VirialRadius;

    public readonly double TotalMass => VirialMass * Sphere.TotalMass;

    /// <summary>The radius in kpc within which the mean density is Δ·3H²/(8πG): the cube root of 2GM/(Δ·H²).</summary>
    public static Refusal? FindVirialRadius(double mass, double overdensity, double hubbleConstant, out double radius)
    {
        double rate = hubbleConstant / 1000;
        radius = Portable.Exp(Portable.Log(2 * Gravity.G * mass / (overdensity * rate * rate)) / 3);
        return CheckMass(mass)
            ?? Refusal.Outside(overdensity, 1, 1e6, nameof(overdensity), "from 1 to 1e6")
            ?? Refusal.Outside(hubbleConstant, 10, 1e6, nameof(hubbleConstant), "from 10 to 1e6 km/s/Mpc");
    }

    public Refusal? DescribeHalo(
        double mass, double virialRadius, double concentration, EquilibriumOptions.Values options)
    {
        Refusal? refusal = CheckMass(mass)
            ?? Refusal.Outside(virialRadius, 1e-30, 1e30, nameof(virialRadius), "from 1e-30 to 1e30 kpc")
            ?? Refusal.Outside(concentration, 0.1, 1000, nameof(concentration), "from 0.1 to 1000")
            ?? options.Check(mass, virialRadius);
        if (refusal is null)
        {
            (VirialMass, VirialRadius, Options) = (mass, virialRadius, options);
            Take(new(mass, virialRadius, concentration, options));
        }

        return refusal;
    }

    public Refusal? DescribeBulgeOf(in EquilibriumModel halo)
    {
        if (halo.Proportions.Bulge.Mass < 1e-30)
        {
            return new("bulgeMass", "at least 1e-30 of the halo's for the bulge to be drawn", halo.Options.BulgeMass);
        }

        this = halo;
        Take(Proportions with { IsOfBulge = true });
        return null;
    }

    public readonly Proportions ProportionsWith(EquilibriumOptions.Values options) =>
        new(VirialMass, VirialRadius, Proportions.Concentration, options);

    /// <summary>Refuses outputs that cannot hold the particles. Few are a hundred times as fast as the unit.</summary>
    public readonly Refusal? CheckOutputs(in VectorLayout positions, in VectorLayout velocities) =>
        positions.CheckReach(MaximumRadius, nameof(positions))
        ?? velocities.CheckReach(100 * Math.Sqrt(EnergyUnit), nameof(velocities));

    /// <summary>In kpc, Msun and km/s. A radius that is negative or not finite gives NaN.</summary>
    public readonly double Evaluate(RadialQuantity quantity, double radius)
    {
        if (radius is not (>= 0 and < double.PositiveInfinity))
        {
            return double.NaN;
        }

        double r = Math.Min(radius / VirialRadius, 1e150), cut = Sphere.Bulge.Cut;
        return quantity switch
        {
            RadialQuantity.Density when r > cut => 0,
            RadialQuantity.Density => Sphere.At(r).Density * VirialMass / (VirialRadius * VirialRadius * VirialRadius),
            RadialQuantity.EnclosedMass => Sphere.At(Math.Min(r, cut)).Mass * VirialMass,
            RadialQuantity.Potential => -Sphere.At(r).Potential * EnergyUnit,
            _ => Math.Sqrt(Jeans.Variance(Sphere, r) * EnergyUnit),
        };
    }

    private static Refusal? CheckMass(double mass) =>
        Refusal.Outside(mass, 1e-30, 1e30, nameof(mass), "from 1e-30 to 1e30 Msun");

    private void Take(Proportions proportions)
    {
        (Proportions, Sphere) = (proportions, new(proportions));
        double reach = proportions.IsOfBulge ? Sphere.Bulge.Cut : Sphere.RadiusAt(SpeedTable.LogitLimit);
        MaximumRadius = VirialRadius * reach;
    }
}

/// <summary>In the order of enum radial_quantity in C's engine.h.</summary>
internal enum RadialQuantity
{
    Density,
    EnclosedMass,
    Potential,
    RadialDispersion,
}
