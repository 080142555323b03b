namespace NfwFast.Haloes;

/// <summary>From random words to vectors with no preferred direction.</summary>
internal static class Isotropy
{
    /// <summary>How a word is shared by a pair of normal deviates. Their size reaches 7.5 σ.</summary>
    private const int SizeBits = 40, AngleBits = 24;

    /// <summary>The top 32 bits of a word give (1 + cos θ)/2, and the others the fraction of a turn in φ.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Orient<T, TReal>(
        ReadOnlySpan<TReal> lengths, ReadOnlySpan<double> words, Vectors<TReal> vectors, Destination upcoming)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        if (typeof(TReal) == typeof(float))
        {
            Formulas<Pair<T>, SingleDeviates<T>, TReal>.Orient(lengths, words, vectors, upcoming);
        }
        else
        {
            Formulas<T, DoubleDeviates<T>, TReal>.Orient(lengths, words, vectors, upcoming);
        }
    }

    /// <summary>Three normal deviates of each variance, which may be in the tile of x.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Gaussian<T, TReal>(
        ReadOnlySpan<TReal> variances, Draws draws, Vectors<TReal> vectors, Destination upcoming)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        if (typeof(TReal) == typeof(float))
        {
            Formulas<Pair<T>, SingleDeviates<T>, TReal>.Gaussian(variances, draws, vectors, upcoming);
        }
        else
        {
            Formulas<Pair<T>, DoubleDeviates<Pair<T>>, TReal>.Gaussian(variances, draws, vectors, upcoming);
        }
    }

    /// <summary>The vector of a length, with (1 + cos θ)/2 = height and φ = 2π·(turn − ½).</summary>
    [MethodImpl(Jit.Inline)]
    public static Triple<T> Polar<T>(T length, T height, T turn) where T : struct, ILanes<T> =>
        Formulas<T, DoubleDeviates<T>, double>.Polar(
            length, height - 0.5, DoubleDeviates<T>.HalfSine(height), turn - 0.5);

    /// <summary>One normal deviate of unit variance.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Normal<T>(ReadOnlySpan<double> words, int index) where T : struct, ILanes<T> =>
        T.Sqrt(Formulas<T, DoubleDeviates<T>, double>.SquareSize(1, words, index))
        * Formulas<T, DoubleDeviates<T>, double>.Cos(DoubleDeviates<T>.BottomAboutZero(words, index, AngleBits));

    /// <summary>The cosine and sine of 2π·(u − ½).</summary>
    [MethodImpl(Jit.Inline)]
    public static (T Cos, T Sin) Turn<T>(T u) where T : struct, ILanes<T> =>
        (Formulas<T, DoubleDeviates<T>, double>.Turn(u - 0.5, out T sin), sin);

    private static class Formulas<T, TDeviates, TReal>
        where T : struct, ILanes<T>
        where TDeviates : IDeviates<T>
        where TReal : unmanaged
    {
        [MethodImpl(Jit.Loop)]
        public static void Orient(
            ReadOnlySpan<TReal> lengths, ReadOnlySpan<double> words, Vectors<TReal> vectors, Destination upcoming)
        {
            for (int i = 0; i < vectors.Length; i += T.Count)
            {
                upcoming.Prefetch<T>(i);
                TDeviates.HalfPolarAngle(words, i, out T halfCos, out T halfSin);
                vectors.Store(i, Polar(T.Load(lengths, i), halfCos, halfSin, TDeviates.BottomAboutZero(words, i, 32)));
            }
        }

        [MethodImpl(Jit.Inline)]
        public static void Gaussian(
            ReadOnlySpan<TReal> variances, Draws draws, Vectors<TReal> vectors, Destination upcoming)
        {
            SquareSizes(variances, draws.FirstOfVelocity, squares: vectors.Y);
            SquareSizes(variances, draws.SecondOfVelocity, squares: vectors.Z);
            NormalPairs(squares: vectors.Y, draws.FirstOfVelocity, vectors.X, vectors.Y, upcoming);
            Normals(squares: vectors.Z, draws.SecondOfVelocity, vectors.Z);
        }

        [MethodImpl(Jit.Inline)]
        public static Triple<T> Polar(T length, T halfCos, T halfSin, T turn)
        {
            T diameter = length * 2, across = diameter * halfSin, cos = Turn(turn, out T sin);
            return new(across * cos, across * sin, diameter * halfCos);
        }

        /// <summary>The cosine of 2π·a, for |a| ≤ ½, from the sine of half the angle.</summary>
        [MethodImpl(Jit.Inline)]
        public static T Cos(T a) => CosOfDouble(a * TDeviates.SinPi(a * a));

        /// <summary>Returns the cosine of 2π·a, and gives its sine too.</summary>
        [MethodImpl(Jit.Inline)]
        public static T Turn(T a, out T sin)
        {
            T square = a * a, sinOfHalf = a * TDeviates.SinPi(square);
            sin = (sinOfHalf + sinOfHalf) * TDeviates.CosPi(square);
            return CosOfDouble(sinOfHalf);
        }

        /// <summary>Box and Muller's transform starts from the square of a pair's size, −2σ²·ln u.</summary>
        [MethodImpl(Jit.Inline)]
        public static T SquareSize(T variance, ReadOnlySpan<double> words, int index) =>
            variance * -2 * TDeviates.LogOfTop(words, index, SizeBits);

        [MethodImpl(Jit.Inline)]
        private static T CosOfDouble(T sin) => T.Fnma(sin + sin, sin, 1);

        [MethodImpl(Jit.Loop)]
        private static void SquareSizes(ReadOnlySpan<TReal> variances, ReadOnlySpan<double> words, Span<TReal> squares)
        {
            for (int i = 0; i < squares.Length; i += T.Count)
            {
                SquareSize(T.Load(variances, i), words, i).Store(squares, i);
            }
        }

        [MethodImpl(Jit.Loop)]
        private static void NormalPairs(
            ReadOnlySpan<TReal> squares, ReadOnlySpan<double> words, Span<TReal> firsts, Span<TReal> seconds,
            Destination upcoming)
        {
            for (int i = 0; i < squares.Length; i += T.Count)
            {
                upcoming.Prefetch<T>(i);
                T size = T.Sqrt(T.Load(squares, i));
                T cos = Turn(TDeviates.BottomAboutZero(words, i, AngleBits), out T sin);
                (size * cos).Store(firsts, i);
                (size * sin).Store(seconds, i);
            }
        }

        [MethodImpl(Jit.Loop)]
        private static void Normals(ReadOnlySpan<TReal> squares, ReadOnlySpan<double> words, Span<TReal> normals)
        {
            for (int i = 0; i < squares.Length; i += T.Count)
            {
                (T.Sqrt(T.Load(squares, i)) * Cos(TDeviates.BottomAboutZero(words, i, AngleBits))).Store(normals, i);
            }
        }
    }
}
