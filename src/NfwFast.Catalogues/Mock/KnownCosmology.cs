namespace NfwFast.Catalogues;

/// <summary>The cosmology that an option needs. Whatever of it is missing is asked for, and never assumed.</summary>
/// <param name="layout">What the options and the file give.</param>
/// <param name="user">The option that needs it.</param>
internal sealed class KnownCosmology(CatalogueLayout layout, string user)
{
    public Sourced<double> OmegaMatter =>
        layout.Facts.OmegaMatter ?? throw Ask("the matter density of a flat cosmology", OptionName.OmegaMatter);

    /// <summary>In units that carry 1/h, the Hubble constant is 100 km/s/Mpc in any cosmology.</summary>
    public Sourced<double> HubbleConstant => (layout.Units.Position ?? layout.Units.Of(Role.Mvir))?.Value.HPower switch
    {
        -1 => new(100, "as the units carry h"),
        0 => layout.Facts.HubbleConstant
            ?? throw Ask("the Hubble constant for units without h", OptionName.HubbleConstant),
        _ => throw Ask("units with 1/h or with no h", OptionName.PositionUnit),
    };

    public void RequireLengthUnit() =>
        _ = layout.Units.Position ?? throw Ask("the unit of length", OptionName.PositionUnit);

    public void RequireScaleFactor()
    {
        if (!layout.KnowsScaleFactor)
        {
            throw Ask("the redshift", $"{OptionName.Redshift} or {OptionName.ScaleFactor}");
        }
    }

    private InvalidDataException Ask(string what, string option) =>
        new($"{user} needs {what}, which the file does not give. Give {option}.");
}
