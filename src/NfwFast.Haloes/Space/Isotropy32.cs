namespace NfwFast.Haloes;

/// <summary>Directions in single precision, from two 32-bit draws each.</summary>
internal static class Isotropy32
{
    private const ulong LowestBitOfEachDraw = 0x0000_0001_0000_0001;

    /// <summary>
    /// The top 31 bits of one draw give 1 − |cos θ|, and those of the other half a turn in φ. Their lowest bits choose
    /// the hemisphere and the other half of the turn. So neither pole loses digits.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Triple<T> Point<T>(T length, T polarBits, T azimuthalBits) where T : struct, ILanes<T> =>
        Point(length, Uniform.FromBits(polarBits), polarBits, azimuthalBits);

    /// <summary>The same with 1 − |cos θ| given as the versine.</summary>
    [MethodImpl(Jit.Inline)]
    public static Triple<T> Point<T>(T length, T versine, T polarBits, T azimuthalBits) where T : struct, ILanes<T>
    {
        T across = (length * T.Sqrt(versine * (2 - versine))) ^ (azimuthalBits << 31);
        T along = (length * (1 - versine)) ^ (polarBits << 31);
        T odd = T.FromIntegers(azimuthalBits | T.FromBits(LowestBitOfEachDraw));
        T halfTurns = odd * (1.0 / (1L << 32)), square = halfTurns * halfTurns;
        return new(across * Fits.CosPi32(square), across * (halfTurns * Fits.SinPi32(square)), along);
    }

    [MethodImpl(Jit.Loop)]
    public static void Orient<T>(
        ReadOnlySpan<float> lengths, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, Vectors<float> vectors)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < lengths.Length; i += T.Count)
        {
            vectors.Store(i, Point(T.Load(lengths, i), T.Load(polar, i), T.Load(azimuthal, i)));
        }
    }

    /// <summary>Writes straight to the caller, so that the shuffles run beside the arithmetic.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Orient<T>(
        ReadOnlySpan<float> lengths, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, Span<float> triples)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < lengths.Length; i += T.Count)
        {
            Triple<T> point = Point(T.Load(lengths, i), T.Load(polar, i), T.Load(azimuthal, i));
            T.StoreTriples(point.X, point.Y, point.Z, triples, i);
        }
    }
}
