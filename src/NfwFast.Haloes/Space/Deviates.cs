namespace NfwFast.Haloes;

/// <summary>
/// The numbers that random 64-bit words give, in one precision. Both give the same ones, to rounding.
/// </summary>
internal interface IDeviates<T> where T : struct, ILanes<T>
{
    /// <summary>(cos θ)/2 and (sin θ)/2, where (1 + cos θ)/2 is the top 32 bits.</summary>
    static abstract void HalfPolarAngle(ReadOnlySpan<double> words, int index, out T halfCos, out T halfSin);

    /// <summary>ln((k + ½)/2^bits), where k is more than the top 32 bits.</summary>
    static abstract T LogOfTop(ReadOnlySpan<double> words, int index, int bits);

    /// <summary>(k + ½)/2^bits − ½, where k is at most the bottom 32 bits.</summary>
    static abstract T BottomAboutZero(ReadOnlySpan<double> words, int index, int bits);

    /// <summary>sin(πa)/a, of a².</summary>
    static abstract T SinPi(T square);

    /// <summary>cos(πa), of a².</summary>
    static abstract T CosPi(T square);
}

internal readonly struct DoubleDeviates<T> : IDeviates<T> where T : struct, ILanes<T>
{
    /// <summary>From (1 + cos θ)/2.</summary>
    [MethodImpl(Jit.Inline)]
    public static T HalfSine(T height) => T.Sqrt(T.Fnma(height, height, height));

    [MethodImpl(Jit.Inline)]
    public static void HalfPolarAngle(ReadOnlySpan<double> words, int index, out T halfCos, out T halfSin)
    {
        T height = Draws.Top(T.Load(words, index), 32);
        halfCos = height - 0.5;
        halfSin = HalfSine(height);
    }

    [MethodImpl(Jit.Inline)]
    public static T LogOfTop(ReadOnlySpan<double> words, int index, int bits) =>
        Logarithm<T>.Of(Draws.Top(T.Load(words, index), bits)).Value;

    [MethodImpl(Jit.Inline)]
    public static T BottomAboutZero(ReadOnlySpan<double> words, int index, int bits) =>
        Draws.Bottom(T.Load(words, index), bits) - 0.5;

    [MethodImpl(Jit.Inline)] public static T SinPi(T square) => Fits.SinPi(square);

    [MethodImpl(Jit.Inline)] public static T CosPi(T square) => Fits.CosPi(square);
}

/// <summary>
/// Floats read the top bits as a signed number: u below ½, and u − 1 from there on. So neither end loses its digits.
/// </summary>
internal readonly struct SingleDeviates<T> : IDeviates<Pair<T>> where T : struct, ILanes<T>
{
    private const ulong Signs = 0x8000_0000_8000_0000;
    private const double Step32 = 1.0 / (1L << 32);

    [MethodImpl(Jit.Inline)]
    public static void HalfPolarAngle(ReadOnlySpan<double> words, int index, out Pair<T> halfCos, out Pair<T> halfSin)
    {
        Pair<T> signed = Pair<T>.Fma(Pair<T>.FromIntegers(Load(words, index, isHigh: true)), Step32, Step32 / 2);
        Pair<T> sign = signed & Pair<T>.FromBits(Signs), fromPole = signed ^ sign;
        halfCos = (fromPole - 0.5) ^ sign;
        halfSin = DoubleDeviates<Pair<T>>.HalfSine(fromPole);
    }

    [MethodImpl(Jit.Inline)]
    public static Pair<T> LogOfTop(ReadOnlySpan<double> words, int index, int bits)
    {
        double step = 1.0 / (1L << bits);
        Pair<T> high = Load(words, index, isHigh: true);
        Pair<T> low = Load(words, index, isHigh: false) >>> (64 - bits);
        Pair<T> signed =
            Pair<T>.Fma(Pair<T>.FromIntegers(high), Step32, Pair<T>.Fma(Pair<T>.FromIntegers(low), step, step / 2));
        return Logarithm<Pair<T>>.OfFraction(signed).Roughly;
    }

    [MethodImpl(Jit.Inline)]
    public static Pair<T> BottomAboutZero(ReadOnlySpan<double> words, int index, int bits)
    {
        Pair<T> centred = (Load(words, index, isHigh: false) << (32 - bits)) ^ Pair<T>.FromBits(Signs);
        return Pair<T>.Fma(Pair<T>.FromIntegers(centred), Step32, 0.5 / (1L << bits));
    }

    [MethodImpl(Jit.Inline)] public static Pair<T> SinPi(Pair<T> square) => Fits.SinPi32(square);

    [MethodImpl(Jit.Inline)] public static Pair<T> CosPi(Pair<T> square) => Fits.CosPi32(square);

    [MethodImpl(Jit.Inline)]
    private static Pair<T> Load(ReadOnlySpan<double> words, int index, bool isHigh) =>
        new(Deinterleaving.Load<T>(words, index, isHigh), Deinterleaving.Load<T>(words, index + T.Count, isHigh));
}
