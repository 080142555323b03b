namespace NfwFast.Haloes;

/// <summary>A published relation between mass and concentration.</summary>
public enum ConcentrationRelation
{
    /// <summary>Duffy et al. (2008), for 200c, 200m and vir.</summary>
    Duffy08,

    /// <summary>Dutton and Macciò (2014), for 200c and vir.</summary>
    Dutton14,
}

/// <summary>What <see cref="HaloSizes"/> needs to know of the masses. No cosmology is ever assumed.</summary>
public sealed record SizeOptions
{
    private readonly Values values = new();

    /// <summary>The definition of the masses.</summary>
    public required MassDefinition MassDefinition
    {
        get => new((ReferenceDensity)values.Reference, values.Overdensity);
        init => (values.Reference, values.Overdensity) = ((long)value.Reference, value.Overdensity);
    }

    /// <summary>a = 1/(1 + z), from 1e-6 to 1e6.</summary>
    public required double ScaleFactor { get => values.ScaleFactor; init => values.ScaleFactor = value; }

    /// <summary>In km/s/Mpc for masses in Msun, or 100 for masses in Msun/h and lengths that carry 1/h.</summary>
    public required double HubbleConstant { get => values.HubbleConstant; init => values.HubbleConstant = value; }

    /// <summary>Today's, in a flat cosmology. Radii need it.</summary>
    public double OmegaMatter { get => values.OmegaMatter; init => values.OmegaMatter = value; }

    /// <summary>The unit of the radii in kpc: 1000 for Mpc or Mpc/h. Radii need it.</summary>
    public double KpcPerUnit { get => values.KpcPerUnit; init => values.KpcPerUnit = value; }

    internal Values AsValues => values;

    /// <summary>
    /// The one home of each option's range and error, for every language. None has a default that passes.
    /// It is C's nfwfast_size_options after its size, so a new field goes at the end and has eight bytes.
    /// </summary>
    internal struct Values() : IDefaults<Values>
    {
        public long Reference = 0;
        public double Overdensity = 0;
        public double ScaleFactor = 0;
        public double HubbleConstant = 0;
        public double OmegaMatter = 0;
        public double KpcPerUnit = 0;

        public static Values Defaults => new();

        public readonly bool IsVirial => Reference == (long)ReferenceDensity.Virial;

        public readonly Cosmology Cosmology => new(OmegaMatter, HubbleConstant, ScaleFactor);

        public readonly Refusal? Check() =>
            new MassDefinition((ReferenceDensity)Reference, Overdensity).Check()
            ?? Cosmology.CheckScaleFactor(ScaleFactor)
            ?? Cosmology.CheckHubbleConstant(HubbleConstant);

        public readonly Refusal? CheckForRadii() =>
            Check()
            ?? Cosmology.Check()
            ?? Refusal.Outside(KpcPerUnit, 1e-30, 1e30, "kpcPerUnit", "given, from 1e-30 to 1e30");
    }
}
