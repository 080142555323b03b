using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NfwFast.Formats;

namespace NfwFast.Cli;

/// <summary>Packs fields into records, with real numbers in the chosen precision.</summary>
internal ref struct RecordCursor(Span<byte> records, ColumnType precision)
{
    private readonly bool single = precision == ColumnType.Float32;
    private Span<byte> rest = records;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put<TField>(TField value) where TField : unmanaged
    {
        MemoryMarshal.Write(rest, value);
        rest = rest[Unsafe.SizeOf<TField>()..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutReal(double value)
    {
        if (single)
        {
            Put((float)value);
        }
        else
        {
            Put(value);
        }
    }

    /// <summary>The largest coordinate that is still inside a box once it has been rounded; ∞ for no box.</summary>
    public static double LastInside(double box, ColumnType precision) =>
        box == 0 || precision == ColumnType.Float64 ? double.PositiveInfinity
        : (float)box < box ? (float)box
        : float.BitDecrement((float)box);
}
