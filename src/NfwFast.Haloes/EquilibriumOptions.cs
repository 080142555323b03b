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

    internal Values AsValues => values;

    /// <summary>
    /// The one home of each option's default, range and error, for every language.
    /// It is C's nfwfast_equilibrium_options after its size, so a new field goes at the end and has eight bytes.
    /// </summary>
    internal struct Values() : IDefaults<Values>
    {
        public const double DefaultTaper = 0.3;

        public double Taper = DefaultTaper;

        public static Values Defaults => new();

        public readonly Refusal? Check() =>
            Refusal.Outside(Taper, double.Epsilon, 10, "taper", "above 0 and at most 10 virial radii");
    }
}
