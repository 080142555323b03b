namespace NfwFast;

/// <summary>
/// Threefry-4×64 with 13 rounds and a key of zero (Salmon, Moraes, Dror and Shaw 2011). It permutes 256 bits,
/// so different counters never share a result, and it needs no 64-bit multiplication, which AVX2 lacks.
/// </summary>
internal static class Threefry
{
    /// <summary>The cipher's key-schedule constant: the only word of the schedule that a zero key leaves.</summary>
    private const ulong Parity = 0x1BD11BDAA9FC1A22;

    private static ReadOnlySpan<ulong> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    /// <summary>Consecutive words, for one vector of counters.</summary>
    [MethodImpl(Jit.Inline)]
    public static T CountFrom<T>(ulong first) where T : struct, ILanes<T> =>
        T.AddBits(T.FromBits(first), Memory.Read<T, ulong>(LaneNumbers, 0));

    [MethodImpl(Jit.Inline)]
    public static Words<T> Hash<T>(Words<T> counter) where T : struct, ILanes<T>
    {
        T a = counter.A, b = counter.B, c = counter.C, d = counter.D;
        RoundsOneToFour(ref a, ref b, ref c, ref d);
        d = T.AddBits(d, T.FromBits(Parity + 1));
        RoundsFiveToEight(ref a, ref b, ref c, ref d);
        c = T.AddBits(c, T.FromBits(Parity));
        d = T.AddBits(d, T.FromBits(2));
        RoundsOneToFour(ref a, ref b, ref c, ref d);
        b = T.AddBits(b, T.FromBits(Parity));
        d = T.AddBits(d, T.FromBits(3));
        Round(ref a, ref b, 25, ref c, ref d, 33);
        return new(a, b, c, d);
    }

    [MethodImpl(Jit.Inline)]
    private static void RoundsOneToFour<T>(ref T a, ref T b, ref T c, ref T d) where T : struct, ILanes<T>
    {
        Round(ref a, ref b, 14, ref c, ref d, 16);
        Round(ref a, ref d, 52, ref c, ref b, 57);
        Round(ref a, ref b, 23, ref c, ref d, 40);
        Round(ref a, ref d, 5, ref c, ref b, 37);
    }

    [MethodImpl(Jit.Inline)]
    private static void RoundsFiveToEight<T>(ref T a, ref T b, ref T c, ref T d) where T : struct, ILanes<T>
    {
        Round(ref a, ref b, 25, ref c, ref d, 33);
        Round(ref a, ref d, 46, ref c, ref b, 12);
        Round(ref a, ref b, 58, ref c, ref d, 22);
        Round(ref a, ref d, 32, ref c, ref b, 32);
    }

    [MethodImpl(Jit.Inline)]
    private static void Round<T>(ref T a, ref T b, int turnB, ref T c, ref T d, int turnD) where T : struct, ILanes<T>
    {
        a = T.AddBits(a, b);
        c = T.AddBits(c, d);
        b = T.RotateBitsLeft(b, turnB) ^ a;
        d = T.RotateBitsLeft(d, turnD) ^ c;
    }
}
