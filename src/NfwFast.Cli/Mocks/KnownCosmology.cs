using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The cosmology from the flags, else from the file. What is needed and missing is asked for.</summary>
/// <param name="layout">What the file gives.</param>
/// <param name="request">What the flags give.</param>
/// <param name="omegaMatter">From its flag, or 0.</param>
internal sealed class KnownCosmology(CatalogueLayout layout, CatalogueRequest request, double omegaMatter)
{
    /// <summary>In units that carry 1/h, the Hubble constant is 100 km/s/Mpc in any cosmology.</summary>
    private const double WithH = 100;

    public double OmegaMatter(string user) =>
        omegaMatter > 0
            ? omegaMatter
            : layout.Header.OmegaMatter ?? throw Ask(user, "the density of a flat cosmology", "--omega-matter");

    public double HubbleConstant(string user)
    {
        const string Flags = "--position-unit or --mass-unit";
        SourcedUnit unit = layout.Units.Position ?? layout.Units.Of(Role.Mvir) ?? throw Ask(user, "the units", Flags);
        double? stated = request.HubbleConstant ?? layout.Header.HubbleConstant;
        return unit.Unit.HPower switch
        {
            -1 => WithH,
            0 => stated ?? throw Ask(user, "the Hubble constant, since the units carry no h", "--hubble-constant"),
            _ => throw Ask(user, $"units with 1/h or no h, not {unit.Unit}", Flags),
        };
    }

    public double KpcPerUnit(string user) =>
        layout.Units.Position?.Unit.Scale ?? throw Ask(user, "the unit of length", "--position-unit");

    public void RequireEpoch(string user)
    {
        if (layout.EpochIsAssumed || (layout.ScaleFactor is null && layout.EpochColumn is null))
        {
            throw Ask(user, "the epoch", "--redshift or --scale-factor");
        }
    }

    public PopulationOptions ForRedshiftSpace(PopulationOptions options)
    {
        const string User = "--redshift-space";
        if (!layout.HasVelocities)
        {
            throw new InvalidDataException($"{User} needs velocities, but {layout.WhyNoVelocities}.");
        }

        RequireEpoch(User);
        return options with { OmegaMatter = OmegaMatter(User), HubbleConstant = HubbleConstant(User) };
    }

    private static InvalidDataException Ask(string user, string what, string flag) =>
        new($"{user} needs {what}, which the file does not give. Give {flag}.");
}
