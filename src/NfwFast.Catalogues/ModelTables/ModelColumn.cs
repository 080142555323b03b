namespace NfwFast.Catalogues;

/// <summary>A column that a table of haloes may have.</summary>
/// <param name="Name">As the manual spells it.</param>
/// <param name="Dimension">What it measures in kpc, Msun or km/s; null for a pure number or a text.</param>
/// <param name="IsText">Whether it holds a name or a path, and not a number.</param>
/// <param name="OtherKeys">Other ordinary spellings, as <see cref="ColumnName.Key"/> gives them.</param>
internal sealed partial record ModelColumn(
    string Name, Dimension? Dimension = null, bool IsText = false, params string[] OtherKeys)
{
    private readonly string key = ColumnName.KeyOf(Name);

    public bool IsSpelt(ColumnName column) => column.Key == key || OtherKeys.Contains(column.Key);

    /// <summary>
    /// The factor from the unit that a header states to kpc, Msun or km/s. A model has no h and no expansion.
    /// </summary>
    /// <param name="column">Its header.</param>
    /// <param name="dimension">What it must measure.</param>
    /// <param name="otherWay">How else its unit can be stated, if it can.</param>
    public static double FactorOf(ColumnName column, Dimension? dimension, string? otherWay = null)
    {
        if (column.UnitText is null or "-" or "1")
        {
            return 1;
        }

        string subject = $"the column {TextSource.Quote(column.Text)} states a unit";
        string orState = otherWay is null ? "" : $" Or state its physical unit {otherWay}.";
        return UnitOf(column) switch
        {
            { } unit when unit.Dimension != dimension =>
                throw new InvalidDataException($"{subject} of the wrong kind."),
            { HPower: 0, APower: null or 0 } unit => unit.Scale,
            { } => throw new InvalidDataException(
                $"{subject} that is comoving or carries h. Give physical values, without h.{orState}"),
            null => throw new InvalidDataException(
                $"{subject} that is not understood. Give its values in kpc, Msun and km/s, and its name "
                + $"alone.{orState}"),
        };
    }

    /// <summary>Null if it states none that is understood.</summary>
    public static Unit? UnitOf(ColumnName column) =>
        column.UnitText is null ? null : UnitParser.ParseWithDensities(Cubed().Replace(column.UnitText, "^3"));

    /// <summary>The 3 of kpc3 and cm3.</summary>
    [System.Text.RegularExpressions.GeneratedRegex(@"(?<=pc|m)3\b")]
    private static partial System.Text.RegularExpressions.Regex Cubed();
}
