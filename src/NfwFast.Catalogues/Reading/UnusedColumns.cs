namespace NfwFast.Catalogues;

/// <summary>
/// Columns that shape no point, but let the audit check those that do. They may hold anything, in any unit.
/// </summary>
internal sealed class UnusedColumns
{
    public UnusedColumns(CatalogueLayout layout, CatalogueOptions options)
    {
        ColumnMap columns = layout.Columns;
        bool radiusGoesWithMass = columns.DefinitionOf(Role.Rvir) == columns.DefinitionOf(Role.Mvir);
        Mass = layout.Units.Position is null ? null : Find(layout, Role.Mvir);
        Radius = radiusGoesWithMass && layout.Units.Position is not null ? Find(layout, Role.Rvir) : null;
        Unfitted = layout.Uses(Role.Concentration) ? UnfittedHaloes.Find(layout.Header) : null;
        ReadColumn? redshift = columns.IsAmbiguous(Role.Redshift) ? null : Find(layout, Role.Redshift);
        Epoch = layout.Header.IsTree ? null : Find(layout, Role.Scale) ?? redshift;
    }

    /// <summary>Null unless the file has one that nothing needs.</summary>
    public ReadColumn? Mass { get; }

    /// <summary>The file's radius of the mass that is used, where the radii are derived from that mass.</summary>
    public ReadColumn? Radius { get; }

    /// <summary>
    /// The scale factor or the redshift of each row, where an option replaces it or nothing needs it.
    /// </summary>
    public ReadColumn? Epoch { get; }

    /// <summary>The columns that show where VELOCIraptor had no fit.</summary>
    public UnfittedHaloes? Unfitted { get; }

    public IEnumerable<int> Indices =>
        new[] { Mass, Radius, Epoch }.OfType<ReadColumn>().Select(each => each.Index)
            .Concat(Unfitted?.Indices ?? []);

    /// <summary>0 unless there is such a column, and it holds a positive number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Peek(ReadColumn? column, Rows rows, double scaleFactor)
    {
        double value = column?.Conversion.Apply(rows.Peek(column.Index), scaleFactor) ?? 0;
        return ColumnTable.Positive.Contains(value) ? value : 0;
    }

    /// <summary>0 or NaN if the row has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ScaleFactorIn(Rows rows) =>
        Epoch?.Role == Role.Redshift ? 1 / (1 + rows.Peek(Epoch.Index)) : Peek(Epoch, rows, 1);

    private static ReadColumn? Find(CatalogueLayout layout, Role role)
    {
        try
        {
            bool isUnused = layout.Columns.Has(role) && !layout.Uses(role);
            return isUnused ? new(role, layout.Columns[role], layout.Units.ConversionOf(role), default) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
