using System.Text;

namespace NfwFast.Formats;

/// <summary>
/// GADGET's binary snapshot with labels, its format 2, little-endian.
/// Each block is a Fortran record, after a short one that names it.
/// </summary>
internal sealed class Gadget2() : SnapshotFormat("gadget2")
{
    private const int Markers = 2 * sizeof(int), HeaderSize = 256;

    public override IReadOnlyList<FilePrecision> Precisions => [FilePrecision.Single, FilePrecision.Double];

    public override double MassUnit => GadgetHdf5.GadgetMassUnit;

    public override BoxUse Box => BoxUse.Usual;

    public override bool NeedsSeek => true;

    public override bool JoinsShards => true;

    /// <summary>IDs have 32 bits, which is all that RAMSES reads.</summary>
    public override long MostInAll => uint.MaxValue;

    /// <summary>The length of the block of positions, with its markers, must fit a signed 32-bit number.</summary>
    public override long MostInAFile(FilePrecision precision) =>
        (int.MaxValue - Markers)
            / (3 * (precision == FilePrecision.Single ? sizeof(float) : sizeof(double)));

    /// <summary>GADGET looks for a binary file's number at the very end.</summary>
    public override string ShardPath(string path, int index) => $"{path}.{index}";

    /// <summary>The names are the labels of the blocks.</summary>
    internal override ParticleColumn[] ColumnsOf(ParticleType type, SnapshotHeader header) =>
    [
        new(ParticleField.Position, "POS ", RealType(header)),
        new(ParticleField.Velocity, "VEL ", RealType(header)),
        new(ParticleField.Id, "ID  ", ColumnType.Int32),
        new(ParticleField.Mass, "MASS", RealType(header)),
        .. GasColumns(type, header, "U   ", "RHO ", "HSML"),
    ];

    /// <summary>A block holds its column of every type that has it, one type after another.</summary>
    internal override TableWriter[] Start(Stream stream, SnapshotHeader header, Section[] sections)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        long headerOffset = Frame(writer, "HEAD", HeaderSize);
        var blocks =
            from section in sections
            from column in section.Record.Columns
            group section.Count * column.Size by column.Name;
        Dictionary<string, long> next =
            blocks.ToDictionary(block => block.Key, block => Frame(writer, block.Key, checked((int)block.Sum())));
        stream.Position = headerOffset;
        WriteHeader(writer, header, isSingle: RealType(header) == ColumnType.Float32);

        long Take(ParticleColumn column, long count) =>
            (next[column.Name] += count * column.Size) - (count * column.Size);
        return Array.ConvertAll(sections, section => new ColumnWriter(
            stream, section.Record.Columns, [.. section.Record.Columns.Select(column => Take(column, section.Count))]));
    }

    /// <summary>Writes a block's label and markers, and returns where its contents go.</summary>
    private static long Frame(BinaryWriter writer, string label, int size)
    {
        int labelRecordSize = label.Length + sizeof(int);
        writer.Write(labelRecordSize);
        writer.Write(label.AsSpan());
        writer.Write(size + Markers);
        writer.Write(labelRecordSize);

        writer.Write(size);
        long contents = writer.BaseStream.Position;
        writer.BaseStream.Position += size;
        writer.Write(size);
        return contents;
    }

    /// <summary>The rest of the header stays zero.</summary>
    private static void WriteHeader(BinaryWriter writer, SnapshotHeader snapshot, bool isSingle)
    {
        Array.ForEach(snapshot.InThisFile.ByType, count => writer.Write((int)count));
        writer.Write(
            new byte[ParticleCounts.Types * sizeof(double)]); // no masses by type, so each particle has its own
        writer.Write(0.0); // time
        writer.Write(0.0); // redshift
        writer.Write(0); // star formation
        writer.Write(0); // feedback
        Array.ForEach(snapshot.Totals.ByType, count => writer.Write((uint)count));
        writer.Write(0); // cooling
        writer.Write(snapshot.Files);
        writer.Write(snapshot.BoxSize);
        writer.Write(0.0); // Ωm
        writer.Write(0.0); // ΩΛ
        writer.Write(1.0); // h
        writer.Write(0); // stellar ages
        writer.Write(0); // metals
        writer.Write(new byte[ParticleCounts.Types * sizeof(uint)]); // the high words of the totals
        writer.Write(0); // entropy in place of energy
        writer.Write(isSingle ? 0 : 1); // flag_doubleprecision, which AREPO and GIZMO read
    }
}
