namespace NfwFast.Haloes;

/// <summary>Which point each element of a tile is: its stream and its number there, as 64-bit words.</summary>
internal interface ILabels
{
    T Stream<T>(int index) where T : struct, ILanes<T>;

    T Number<T>(int index) where T : struct, ILanes<T>;
}

/// <summary>Consecutive points of one stream. If they are paired, points 2k and 2k + 1 both get number k.</summary>
internal readonly struct Consecutive(ulong stream, long first, bool paired = false) : ILabels
{
    private readonly int shift = paired ? 1 : 0;

    [MethodImpl(Jit.Inline)]
    public T Stream<T>(int index) where T : struct, ILanes<T> => T.FromBits(stream);

    [MethodImpl(Jit.Inline)]
    public T Number<T>(int index) where T : struct, ILanes<T> => Count<T>(index) >>> shift;

    /// <summary>A sign bit for each odd point.</summary>
    [MethodImpl(Jit.Inline)]
    public T OddSign<T>(int index) where T : struct, ILanes<T> => Count<T>(index) << 63;

    [MethodImpl(Jit.Inline)]
    private T Count<T>(int index) where T : struct, ILanes<T> => Threefry.CountFrom<T>((ulong)(first + index));
}

/// <summary>Points of any streams.</summary>
internal readonly ref struct Listed(ReadOnlySpan<double> streams, ReadOnlySpan<double> numbers) : ILabels
{
    private readonly ReadOnlySpan<double> streams = streams, numbers = numbers;

    [MethodImpl(Jit.Inline)]
    public T Stream<T>(int index) where T : struct, ILanes<T> => T.Load(streams, index);

    [MethodImpl(Jit.Inline)]
    public T Number<T>(int index) where T : struct, ILanes<T> => T.Load(numbers, index);
}
