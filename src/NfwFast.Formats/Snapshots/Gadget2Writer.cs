using System.Text;

namespace NfwFast.Formats;

/// <summary>
/// GADGET's binary snapshot with labels, its format 2, little-endian. Each block is a Fortran record, after a short one
/// that names it. It takes records of ID, position, velocity and mass.
/// </summary>
internal sealed class Gadget2Writer : ColumnWriter
{
    /// <summary>IDs have 32 bits, which is all that RAMSES reads.</summary>
    public const long MostInAll = uint.MaxValue;

    private const int HeaderSize = 256, Markers = 2 * sizeof(int);

    private static readonly string[] Labels = ["POS ", "VEL ", "ID  ", "MASS"];

    public Gadget2Writer(Stream stream, Snapshot snapshot)
        : base(stream, sizeof(long) + (7 * snapshot.RealSize), PartsOf(snapshot.RealSize))
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        long header = Frame(writer, "HEAD", HeaderSize), rows = snapshot.InThisFile.Sum();
        RecordPart[] parts = PartsOf(snapshot.RealSize);
        AddSection(rows, [.. Labels.Zip(parts, (label, part) => Frame(writer, label, checked((int)rows * part.Size)))]);
        stream.Position = header;
        WriteHeader(writer, snapshot);
    }

    /// <summary>The length of the block of positions, with its markers, must fit a signed 32-bit number.</summary>
    public static long MostInAFile(Snapshot snapshot) => (int.MaxValue - Markers) / (3 * snapshot.RealSize);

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

    /// <summary>The fields that it leaves as zeros are flags of physics and the high words of the totals.</summary>
    private static void WriteHeader(BinaryWriter writer, Snapshot snapshot)
    {
        Array.ForEach(snapshot.InThisFile, count => writer.Write((int)count));
        writer.Write(new byte[Snapshot.Types * sizeof(double)]); // no masses by type, so each particle has its own
        writer.Write(0.0); // time
        writer.Write(0.0); // redshift
        writer.Write(0); // star formation
        writer.Write(0); // feedback
        Array.ForEach(snapshot.Totals, count => writer.Write((uint)count));
        writer.Write(0); // cooling
        writer.Write(snapshot.Files);
        writer.Write(snapshot.BoxSize);
        writer.Write(0.0); // Ωm
        writer.Write(0.0); // ΩΛ
        writer.Write(1.0); // h
    }
}
