namespace NfwFast;

/// <summary>
/// Holds a large struct on a cache line, in memory that is not cleared. Pages that are never used then cost nothing.
/// </summary>
internal sealed unsafe class AlignedBox<TValue> where TValue : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] bytes = GC.AllocateUninitializedArray<byte>(sizeof(TValue) + CacheLine, pinned: true);

    public ref TValue Value =>
        ref Unsafe.As<byte, TValue>(ref bytes[(int)(-(nint)Unsafe.AsPointer(ref bytes[0]) & (CacheLine - 1))]);
}
