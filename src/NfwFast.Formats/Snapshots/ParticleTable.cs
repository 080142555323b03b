namespace NfwFast.Formats;

/// <summary>Particles as a plain table, in kpc, km/s and Msun.</summary>
internal sealed class ParticleTable(TableFormat table) : SnapshotFormat(table.Name, [.. table.Extensions.Skip(1)])
{
    public override double MassUnit => 1;

    public override BoxUse Box => BoxUse.Optional;

    internal override bool IsText => table.IsText;

    internal override bool TakesHeaderOptions => true;

    internal override string HaloIndex => "the column halo";

    internal override RecordLabels LabelsFor(SnapshotHeader header) =>
        (header.HasHaloColumn ? RecordLabels.Halo : 0)
        | (header.Totals.Total > header.Totals.DarkMatter ? RecordLabels.Type : 0);

    internal override TableWriter Start(Stream stream, SnapshotRecords records) =>
        table.Start(stream, new(records.Columns, records.Header.InThisFile.Total));
}
