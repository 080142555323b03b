namespace NfwFast;

/// <summary>
/// Holds a large struct on a cache line, in memory that is not cleared. Pages that are never used then cost nothing.
/// </summary>
/// <param name="size">In bytes. It is less than the struct's for one that leaves its last fields unused.</param>
internal sealed unsafe class AlignedBox<TValue>(int size) where TValue : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] bytes = GC.AllocateUninitializedArray<byte>(size + CacheLine, pinned: true);

    public AlignedBox() : this(sizeof(TValue))
    {
    }

    public ref TValue Value =>
        ref Unsafe.As<byte, TValue>(ref bytes[(int)(-(nint)Unsafe.AsPointer(ref bytes[0]) & (CacheLine - 1))]);
}
