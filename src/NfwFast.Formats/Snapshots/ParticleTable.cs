namespace NfwFast.Formats;

/// <summary>Particles as a plain table, in kpc, km/s and Msun.</summary>
internal sealed class ParticleTable(TableFormat table) : SnapshotFormat(table.Name, [.. table.Extensions.Skip(1)])
{
    public override double MassUnit => 1;

    public override BoxUse Box => BoxUse.Optional;

    public override bool IsText => table.IsText;

    internal override bool TakesHeaderOptions => true;

    public override string HaloIndex => "the column halo";

    /// <summary>A table has the same columns for every type.</summary>
    internal override ParticleColumn[] ColumnsOf(ParticleType type, SnapshotHeader header)
    {
        ColumnType real = RealType(header);
        ParticleColumn halo = new(ParticleField.Halo, "halo", ColumnType.Int32);
        ParticleColumn typeNumber = new(ParticleField.Constant, "type", ColumnType.Int32, (int)type);
        ParticleColumn energy =
            new(type == ParticleType.Gas
                ? ParticleField.InternalEnergy
                : ParticleField.Constant, "internal_energy", real);
        return
        [
            new(ParticleField.Id, "id", ColumnType.UInt64),
            new(ParticleField.Position, "", real),
            new(ParticleField.Velocity, "v", real),
            new(ParticleField.Mass, "mass", real),
            .. header.HasHaloColumn ? [halo] : Array.Empty<ParticleColumn>(),
            .. header.Totals.Total > header.Totals.DarkMatter ? [typeNumber] : Array.Empty<ParticleColumn>(),
            .. header.Totals.Gas > 0 ? [energy] : Array.Empty<ParticleColumn>(),
        ];
    }

    internal override TableWriter[] Start(Stream stream, SnapshotHeader header, Section[] sections)
    {
        TableColumn[] columns =
        [
            .. ColumnsOf(ParticleType.DarkMatter, header).SelectMany(
                column => column.Width == 3 ? TableColumn.Triple(column.Name, column.Type) : [column]),
        ];
        return [.. Enumerable.Repeat(table.Start(stream, new(columns, header.InThisFile.Total)), sections.Length)];
    }
}
