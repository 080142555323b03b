using System.Text;

namespace NfwFast.Formats;

/// <summary>GADGET's binary snapshot with labels, its format 2, little-endian.</summary>
internal sealed class Gadget2() : SnapshotFormat("gadget2")
{
    public override IReadOnlyList<FilePrecision> Precisions => [FilePrecision.Single, FilePrecision.Double];

    public override double MassUnit => GadgetHdf5.GadgetMassUnit;

    public override BoxUse Box => BoxUse.Usual;

    public override bool NeedsSeek => true;

    public override bool JoinsShards => true;

    /// <summary>IDs have 32 bits, which is all that RAMSES reads.</summary>
    public override long MostInAll => uint.MaxValue;

    /// <summary>The length of the block of positions, with its markers, must fit a signed 32-bit number.</summary>
    public override long MostInAFile(FilePrecision precision) =>
        (int.MaxValue - Gadget2Writer.Markers)
            / (3 * (precision == FilePrecision.Single ? sizeof(float) : sizeof(double)));

    /// <summary>GADGET looks for a binary file's number at the very end.</summary>
    public override string ShardPath(string path, int index) => $"{path}.{index}";

    internal override int LeastRowBytes(Column[] columns) => Column.RecordSize(columns) - sizeof(uint);

    internal override TableWriter Start(Stream stream, SnapshotRecords records) => new Gadget2Writer(stream, records);
}

/// <summary>Each block is a Fortran record, after a short one that names it.</summary>
internal sealed class Gadget2Writer : ColumnWriter
{
    public const int Markers = 2 * sizeof(int);

    private const int HeaderSize = 256;

    private static readonly string[] Labels = ["POS ", "VEL ", "ID  ", "MASS"];

    public Gadget2Writer(Stream stream, SnapshotRecords records) : base(stream, records.Size, PartsOf(records.RealSize))
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        long header = Frame(writer, "HEAD", HeaderSize), rows = records.Header.InThisFile.Total;
        RecordPart[] parts = PartsOf(records.RealSize);
        AddSection(rows, [.. Labels.Zip(parts, (label, part) => Frame(writer, label, checked((int)rows * part.Size)))]);
        stream.Position = header;
        WriteHeader(writer, records.Header, records.IsSingle);
    }

    /// <summary>In the order of <see cref="Labels"/>. The low half of an ID comes first.</summary>
    private static RecordPart[] PartsOf(int realSize) =>
    [
        new(sizeof(long), 3 * realSize),
        new(sizeof(long) + (3 * realSize), 3 * realSize),
        new(0, sizeof(uint)),
        new(sizeof(long) + (6 * realSize), realSize),
    ];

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
