using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that describe an equilibrium halo.</summary>
internal sealed class ModelFlags
{
    private readonly Flag mass = new("--mass", "MSUN", "The virial mass. The taper adds to it.") { Required = true };
    private readonly Flag concentration = ProfileFlags.Concentration();
    private readonly Flag virialRadius = new("--virial-radius", "KPC", "Default: from the mass, the overdensity and the Hubble constant.");
    private readonly Flag overdensity = new("--overdensity", "DELTA", "The mean density within the virial radius, over the critical density. Default: 200.");
    private readonly Flag hubbleConstant = new("--hubble-constant", "H", "In km/s/Mpc. Default: 70.");
    private readonly Flag taper = new("--taper", "LENGTH", "Over which the density decays beyond the virial radius, in virial radii. Default: 0.3.");

    public ModelFlags(Command command)
    {
        foreach (Flag flag in (Flag[])[mass, concentration, virialRadius, overdensity, hubbleConstant, taper])
        {
            command.Add(flag);
        }
    }

    /// <summary>The halo, and where its virial radius came from if it was derived.</summary>
    public (EquilibriumHalo Halo, string Origin) Read(ParseResult call)
    {
        (double virialMass, double? radius) = (mass.Number(call)!.Value, virialRadius.Number(call));
        if (radius is not null && (overdensity.Text(call) ?? hubbleConstant.Text(call)) is not null)
        {
            throw new UsageException("--overdensity and --hubble-constant only serve to derive the virial radius. Leave them out, or leave out --virial-radius.");
        }

        (double delta, double rate) = (overdensity.Number(call) ?? 200, hubbleConstant.Number(call) ?? 70);
        EquilibriumHalo halo = UsageException.Guard(() => new EquilibriumHalo(
            virialMass, radius ?? EquilibriumHalo.VirialRadiusOf(virialMass, delta, rate), concentration.Number(call)!.Value, taper.Number(call) ?? 0.3));
        return (halo, radius is null ? $" ({delta} times critical, H0 = {rate} km/s/Mpc)" : "");
    }
}
