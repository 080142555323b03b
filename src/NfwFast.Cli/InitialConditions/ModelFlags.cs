using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that describe an equilibrium halo.</summary>
internal sealed class ModelFlags
{
    private const double Overdensity = 200, HubbleConstant = 70;

    private readonly Flag mass = new("--mass", "MSUN", "The halo's virial mass. The taper adds to it.");
    private readonly Flag concentration = ProfileFlags.Concentration();
    private readonly Flag virialRadius = new(
        "--virial-radius", "KPC", "The virial radius. Default: from the mass, overdensity and Hubble constant.");

    private readonly Flag overdensity = new(
        "--overdensity", "DELTA", $"The halo's mean density over the critical density. Default: {Overdensity}.");

    private readonly Flag hubbleConstant = new(
        "--hubble-constant", "H", $"H0 in km/s/Mpc, which sets the critical density. Default: {HubbleConstant}.");
    private readonly OptionFlags<EquilibriumOptions> options;

    public ModelFlags(Command command)
    {
        mass.Required = true;
        Array.ForEach([mass, concentration, virialRadius, overdensity, hubbleConstant], command.Add);
        var defaults = new EquilibriumOptions();
        options = new(command)
        {
            {
                "--taper", "LENGTH", $"The decay length of the outskirts, in virial radii. Default: {defaults.Taper}.",
                (model, value) => model with { Taper = value }
            },
            {
                "--inner-slope", "G",
                $"The inner slope of a generalised NFW profile, from 0 to 1.5. Default: {defaults.InnerSlope}.",
                (model, value) => model with { InnerSlope = value }
            },
            {
                "--anisotropy", "B",
                $"The central velocity anisotropy beta, above -0.5 and up to 0.5. Default: {defaults.Anisotropy}.",
                (model, value) => model with { Anisotropy = value }
            },
            {
                "--anisotropy-radius", "KPC", "The radius beyond which orbits turn radial. Default: none.",
                (model, value) => model with { AnisotropyRadius = value }
            },
            {
                "--black-hole", "MSUN", "A central point mass, in the potential only.",
                (model, value) => model with { BlackHole = value }
            },
            {
                "--bulge-mass", "MSUN", "The mass of a Hernquist bulge, in the potential only.",
                (model, value) => model with { BulgeMass = value }
            },
            {
                "--bulge-radius", "KPC", "The bulge's scale radius.",
                (model, value) => model with { BulgeRadius = value }
            },
        };
    }

    /// <summary>The halo, and where its virial radius came from if it was derived.</summary>
    public (EquilibriumHalo Halo, string Origin) Read(ParseResult call)
    {
        if (virialRadius.IsGiven(call) && (overdensity.IsGiven(call) || hubbleConstant.IsGiven(call)))
        {
            throw new UsageException("--overdensity and --hubble-constant only serve to derive the virial radius. "
                + "Leave them out, or leave out --virial-radius.");
        }

        double virialMass = mass.Number(call)!.Value, c = concentration.Number(call)!.Value;
        double delta = overdensity.Number(call) ?? Overdensity, rate = hubbleConstant.Number(call) ?? HubbleConstant;
        double radius = virialRadius.Number(call)
            ?? UsageException.Guard(() => EquilibriumHalo.VirialRadiusOf(virialMass, delta, rate));
        var halo = UsageException.Guard(() => new EquilibriumHalo(virialMass, radius, c, options.Read(call)));
        return (halo, virialRadius.IsGiven(call) ? "" : $" ({delta} times critical, H0 = {rate} km/s/Mpc)");
    }
}
