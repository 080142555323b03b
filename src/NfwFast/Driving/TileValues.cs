namespace NfwFast;

/// <summary>A value for each element of a tile, or one pair of vectors that stands for them all.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly ref struct TileValues<TReal>(ReadOnlySpan<TReal> values, bool isConstant) where TReal : unmanaged
{
    public readonly ReadOnlySpan<TReal> Span = values;
    private readonly int indexMask = isConstant ? 0 : -1;

    public bool IsConstant => indexMask == 0;

    [MethodImpl(Jit.Inline)]
    public static TileValues<TReal> Read<T>(scoped in Column column, Rows rows, Span<TReal> spare)
        where T : struct, ILanes<T> =>
        new(column.Read<T, TReal>(column.IsConstant ? new(0, Pair<T>.Count) : rows, spare), column.IsConstant);

    [MethodImpl(Jit.Inline)]
    public T At<T>(int i) where T : struct, ILanes<T> => T.Load(Span, i & indexMask);
}
