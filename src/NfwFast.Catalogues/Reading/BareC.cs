namespace NfwFast.Catalogues;

/// <summary>
/// A column named just c may be an axis ratio. It is the concentration if, in most rows, it equals rvir/rs up to a
/// change of unit, or else is above 1.
/// </summary>
internal sealed class BareC(CatalogueLayout layout)
{
    /// <summary>How far rounding may take it from the ratio of the radii.</summary>
    private const double Rounding = 0.03;

    private readonly bool hasAxes = layout.Columns.HasAxes;
    private long majority;

    public void See(in HaloRow row)
    {
        (double c, double ratio) = (row[Role.Concentration], row.RatioOfRadii);
        bool fits = HaloRanges.Concentration.Contains(ratio)
            ? Agree(c, ratio) || Agree(c, ratio * 1000) || Agree(c, ratio / 1000)
            : !hasAxes || c > 1;
        majority += double.IsNaN(c) ? 0 : fits ? 1 : -1;
    }

    /// <summary>Gives a halo its concentration once all have been seen. Returns its fault, if it has none.</summary>
    public string? Settle(ref HaloRow halo)
    {
        string name = layout.Columns.Quote(Role.Concentration);
        if (majority < 0 && !layout.Uses(Role.Rs))
        {
            const string Advice = $"If it is the concentration, say so with {OptionName.Columns} concentration=c";
            throw new InvalidDataException($"{name} may be an axis ratio like 'b'. {Advice}.");
        }

        halo.HasSpareConcentration = majority < 0 || !HaloRanges.Concentration.Contains(halo[Role.Concentration]);
        halo[Role.Concentration] = halo.HasSpareConcentration ? halo.RatioOfRadii : halo[Role.Concentration];
        return HaloRanges.Concentration.Contains(halo[Role.Concentration])
            ? null
            : $"{(majority < 0 ? layout.Columns.Quote(Role.Rs) : name)} must give a concentration from 1e-30 to 1e30";
    }

    private static bool Agree(double a, double b) => Math.Abs((a / b) - 1) < Rounding;
}
