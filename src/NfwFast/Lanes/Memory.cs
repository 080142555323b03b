using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>Moves a vector's bytes as they are, with no check of the index and no need of alignment.</summary>
internal static class Memory
{
    [MethodImpl(Jit.Inline)]
    public static TVector Read<TVector, TItem>(ReadOnlySpan<TItem> source, int index) =>
        Unsafe.ReadUnaligned<TVector>(
            ref Unsafe.As<TItem, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(source), (uint)index)));

    /// <summary>Reads from a table, at the offset in the low 32 bits of offsets[index + lane].</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe TVector ReadRow<TVector, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int index, int lane)
    {
        ref TItem first = ref Unsafe.Add(ref MemoryMarshal.GetReference(offsets), (uint)index);
        return Unsafe.ReadUnaligned<TVector>(table + Unsafe.As<TItem, uint>(ref Unsafe.Add(ref first, lane)));
    }

    [MethodImpl(Jit.Inline)]
    public static void Write<TVector, TItem>(TVector vector, Span<TItem> destination, int index) =>
        Unsafe.WriteUnaligned(
            ref Unsafe.As<TItem, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(destination), (uint)index)),
            vector);
}
