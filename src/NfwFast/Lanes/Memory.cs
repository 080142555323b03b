using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>Moves a vector's bytes as they are, with no check of the index and no need of alignment.</summary>
internal static class Memory
{
    [MethodImpl(Jit.Inline)]
    public static TVector Read<TVector, TItem>(ReadOnlySpan<TItem> source, int index) =>
        Unsafe.ReadUnaligned<TVector>(
            ref Unsafe.As<TItem, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(source), (uint)index)));

    [MethodImpl(Jit.Inline)]
    public static void Write<TVector, TItem>(TVector vector, Span<TItem> destination, int index) =>
        Unsafe.WriteUnaligned(
            ref Unsafe.As<TItem, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(destination), (uint)index)),
            vector);
}
