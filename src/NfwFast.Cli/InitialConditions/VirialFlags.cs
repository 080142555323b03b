using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that give a halo's virial mass and radius, or the cosmology that derives the radius.</summary>
internal sealed class VirialFlags
{
    private static readonly VirialDefinition Defaults = new();

    private readonly Flag overdensity = new(
        "--overdensity", "DELTA",
        $"The halo's mean density over the critical density. Default: {Defaults.Overdensity}.");

    private readonly Flag hubbleConstant = new(
        "--hubble-constant", "H",
        $"H0 in km/s/Mpc, which sets the critical density. Default: {Defaults.HubbleConstant}.");

    private readonly Flag redshift = new(
        "--redshift", "Z", "Derive the physical virial radius from the critical density of this epoch. Default: 0.");

    private readonly Flag omegaMatter =
        new("--omega-matter", "OM", "Today's, in a flat cosmology. --redshift needs it.");
    private readonly Flag[] deriving;

    public VirialFlags(Command command)
    {
        deriving = [overdensity, hubbleConstant, redshift, omegaMatter];
        Array.ForEach([Mass, Concentration, Radius, .. deriving], command.Add);
    }

    public Flag Mass { get; } = new("--mass", "MSUN", "The virial mass. The outskirts add to it.");

    public Flag Concentration { get; } = ProfileFlags.Concentration();

    public Flag Radius { get; } = new(
        "--virial-radius", "KPC", "The virial radius. Default: from the mass, overdensity and Hubble constant.");

    public double VirialRadius(TableRow row, double virialMass)
    {
        if (row.Given(Radius) is { } radius)
        {
            // A flag that derives radii is for the rows that lack one, unless a flag gives them all one.
            Flag? idle =
                Array.Find(deriving, flag => (row.Cell(Radius) is null ? row.Peek(flag) : row.Cell(flag)) is not null);
            return idle is null ? radius : throw row.Origin.Fault(
                $"{row.Spelling(idle)} is only used to derive the virial radius. Leave it out, or leave out "
                    + $"{row.Spelling(Radius)}.");
        }

        return DefinitionOf(row).RadiusOf(virialMass);
    }

    /// <summary>Where a row's virial radius came from, if it was derived.</summary>
    public string? Derivation(TableRow row, bool hasVirialMass)
    {
        if (row.Peek(Radius) is not null || !hasVirialMass)
        {
            return null;
        }

        VirialDefinition used = DefinitionOf(row);
        string epoch = used.Redshift == 0 ? "" : $" at z = {used.Redshift}, Omega_m = {used.OmegaMatter}";
        return $"{used.Overdensity} times critical{epoch}, H0 = {used.HubbleConstant} km/s/Mpc";
    }

    /// <summary>Whether a row has its own cosmology.</summary>
    public bool DerivesItself(TableRow row) => Array.Exists(deriving, flag => row.Cell(flag) is not null);

    private VirialDefinition DefinitionOf(TableRow row) => new()
    {
        Overdensity = row.Given(overdensity) ?? Defaults.Overdensity,
        HubbleConstant = row.Given(hubbleConstant) ?? Defaults.HubbleConstant,
        Redshift = row.Given(redshift) ?? 0,
        OmegaMatter = row.Given(omegaMatter),
    };
}
