namespace NfwFast.Catalogues;

/// <summary>Where the radii and the concentrations come from, if not from the catalogue.</summary>
internal sealed record SizeRule
{
    /// <summary>The definition of the masses, from which the radii follow.</summary>
    public MassDefinition? Definition { get; init; }

    public double? Concentration { get; init; }

    public ConcentrationRelation? Relation { get; init; }

    public double Scatter { get; init; }

    public bool GivesConcentrations => Concentration is not null || Relation is not null;

    /// <summary>Fills in what follows from the masses, for haloes at one scale factor.</summary>
    public void Derive(
        ReadOnlySpan<double> masses, Span<double> radii, Span<double> concentrations, SizeOptions at,
        SizeOptions? forRadii)
    {
        if (forRadii is not null)
        {
            HaloSizes.VirialRadii(masses, radii, forRadii, OneThread.Only);
        }

        if (Relation is { } relation)
        {
            HaloSizes.Concentrations(masses, concentrations, relation, at, OneThread.Only);
        }
    }
}
