namespace NfwFast;

/// <summary>
/// A span that other threads can reach. It is valid inside the <c>fixed</c> statement that gave the pointer.
/// </summary>
internal readonly unsafe struct Pinned<TItem>(TItem* start, int length) where TItem : unmanaged
{
    public TItem* Start => start;

    public int Length => length;

    public Span<TItem> Span => new(start, length);

    public TItem this[int index] { [MethodImpl(Jit.Inline)] get => Span[index]; }

    /// <summary>A range of the items. An absent column, which is empty, gives an empty range.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<TItem> Slice(int first, int count) => length == 0 ? default : Span.Slice(first, count);

    /// <summary>The same range, still within the reach of other threads.</summary>
    [MethodImpl(Jit.Inline)]
    public Pinned<TItem> Part(int first, int count) => new(start + first, Slice(first, count).Length);
}
