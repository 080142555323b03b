using System.Runtime.CompilerServices;

namespace NfwFast.Formats;

/// <summary>The fields of four bytes that may end a particle's record, in this order.</summary>
[Flags]
internal enum RecordLabels
{
    None = 0,
    Halo = 1,
    Type = 2,
    Softening = 4,
}

/// <summary>What the particles of one block have in common.</summary>
/// <param name="Type">As the file stores it.</param>
/// <param name="Mass">Of each, in Msun.</param>
/// <param name="Softening">In kpc.</param>
/// <param name="Halo">The row that they belong to.</param>
internal readonly record struct BlockLabel(ParticleType Type, double Mass, double Softening, int Halo = 0);

/// <summary>
/// The records that a snapshot's writer takes: ID, position, velocity, mass, and the format's labels.
/// </summary>
internal sealed class SnapshotRecords
{
    public const int MassField = 6;

    private readonly RecordLabels labels;

    public SnapshotRecords(SnapshotFormat format, SnapshotHeader header)
    {
        (Format, Header, labels) = (format, header, format.LabelsFor(header));
        Real = Column.TypeOf(header.Precision ?? format.Precisions[0]);
        Column[] Label(RecordLabels label, string name, ColumnType type) =>
            labels.HasFlag(label) ? [new(name, type)] : [];
        Columns =
        [
            new("id", ColumnType.UInt64),
            .. Column.Triple("", Real),
            .. Column.Triple("v", Real),
            new("mass", Real),
            .. Label(RecordLabels.Halo, "halo", ColumnType.Int32),
            .. Label(RecordLabels.Type, "type", ColumnType.Int32),
            .. Label(RecordLabels.Softening, "softening", ColumnType.Float32),
        ];
        Size = Column.RecordSize(Columns);
    }

    public SnapshotFormat Format { get; }

    public SnapshotHeader Header { get; }

    /// <summary>The type of the positions, velocities and masses.</summary>
    public ColumnType Real { get; }

    public bool IsSingle => Real == ColumnType.Float32;

    public int RealSize => IsSingle ? sizeof(float) : sizeof(double);

    public Column[] Columns { get; }

    /// <summary>Of one record, in bytes.</summary>
    public int Size { get; }

    /// <summary>Whether a mass in Msun keeps its digits in the format's unit.</summary>
    public bool Holds(double mass) =>
        mass > 0 && (IsSingle ? float.IsNormal((float)(mass / Format.MassUnit)) : double.IsFinite(mass));

    /// <summary>Fills in everything but the positions and the velocities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Label(RecordFields fields, long firstId, in BlockLabel block)
    {
        for (int i = 0; i < fields.Count; i++)
        {
            fields.SetId(i, firstId + i);
        }

        fields.SetEveryReal(MassField, block.Mass / Format.MassUnit);
        int offset = sizeof(long) + ((MassField + 1) * RealSize);
        if (labels.HasFlag(RecordLabels.Halo))
        {
            fields.SetEvery(offset, block.Halo);
            offset += sizeof(int);
        }

        if (labels.HasFlag(RecordLabels.Type))
        {
            fields.SetEvery(offset, block.Type);
            offset += sizeof(int);
        }

        if (labels.HasFlag(RecordLabels.Softening))
        {
            fields.SetEvery(offset, (float)block.Softening);
        }
    }

    /// <summary>Moves each float that was rounded onto the box's far face back inside.</summary>
    public void KeepOffTheFarFace(RecordFields fields)
    {
        for (int i = 0; IsSingle && i < 3 * fields.Count; i++)
        {
            ref float coordinate = ref fields.SingleCoordinate(i / 3, i % 3);
            coordinate = coordinate >= Header.BoxSize ? float.BitDecrement(coordinate) : coordinate;
        }
    }
}
