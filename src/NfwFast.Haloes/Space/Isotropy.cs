namespace NfwFast.Haloes;

/// <summary>From random words to vectors with no preferred direction.</summary>
internal static class Isotropy
{
    /// <summary>How a word is shared by a pair of normal deviates. Their size reaches 7.5 σ.</summary>
    private const int SizeBits = 40, AngleBits = 24;

    /// <summary>The top half of a word gives (1 + cos θ)/2, and its bottom half the fraction of a turn in φ.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Orient<T>(
        ReadOnlySpan<double> lengths, ReadOnlySpan<double> words, Vectors vectors, Destination upcoming)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < vectors.Length; i += T.Count)
        {
            upcoming.Prefetch<T>(i);
            T word = T.Load(words, i);
            vectors.Store(i, Polar(T.Load(lengths, i), Draws.Top(word, 32), Draws.Bottom(word, 32)));
        }
    }

    /// <summary>The vector of a length, with (1 + cos θ)/2 = height and φ = 2π·(turn − ½).</summary>
    [MethodImpl(Jit.Inline)]
    public static Triple<T> Polar<T>(T length, T height, T turn) where T : struct, ILanes<T>
    {
        T diameter = length * 2;
        T across = diameter * T.Sqrt(T.Fnma(height, height, height));
        (T cos, T sin) = Turn(turn);
        return new(across * cos, across * sin, diameter * (height - 0.5));
    }

    /// <summary>Three normal deviates of each variance, from the words of the velocity.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Gaussian<T>(ReadOnlySpan<double> variances, Draws draws, Vectors vectors, Destination upcoming)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], vectors.Length);
        Span<double> xySquares = scratch.Take(), zSquares = scratch.Take();
        SquareSizes<Pair<T>>(variances, draws.FirstOfVelocity, xySquares);
        SquareSizes<Pair<T>>(variances, draws.SecondOfVelocity, zSquares);
        for (int i = 0; i < vectors.Length; i += T.Count)
        {
            upcoming.Prefetch<T>(i);
            (T x, T y) = NormalPair(T.Load(xySquares, i), T.Load(draws.FirstOfVelocity, i));
            (T z, _) = NormalPair(T.Load(zSquares, i), T.Load(draws.SecondOfVelocity, i));
            vectors.Store<T>(i, new(x, y, z));
        }
    }

    /// <summary>One normal deviate of unit variance.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Normal<T>(T word) where T : struct, ILanes<T> => NormalPair(SquareSize(1, word), word).First;

    /// <summary>The cosine and sine of 2π·(u − ½), from those of half the angle.</summary>
    [MethodImpl(Jit.Inline)]
    public static (T Cos, T Sin) Turn<T>(T u) where T : struct, ILanes<T>
    {
        T a = u - 0.5, z = a * a;
        T sin = a * Fits.SinPi(z), twiceSin = sin + sin;
        return (T.Fnma(twiceSin, sin, 1), twiceSin * Fits.CosPi(z));
    }

    /// <summary>Box and Muller's transform starts from the square of a pair's size, −2σ²·ln u.</summary>
    [MethodImpl(Jit.Inline)]
    private static T SquareSize<T>(T variance, T word) where T : struct, ILanes<T> =>
        variance * -2 * Logarithm<T>.Of(Draws.Top(word, SizeBits)).Value;

    [MethodImpl(Jit.Inline)]
    private static (T First, T Second) NormalPair<T>(T squareSize, T word) where T : struct, ILanes<T>
    {
        T size = T.Sqrt(squareSize);
        (T cos, T sin) = Turn(Draws.Bottom(word, AngleBits));
        return (size * cos, size * sin);
    }

    [MethodImpl(Jit.Loop)]
    private static void SquareSizes<T>(ReadOnlySpan<double> variances, ReadOnlySpan<double> words, Span<double> squares)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < squares.Length; i += T.Count)
        {
            SquareSize(T.Load(variances, i), T.Load(words, i)).Store(squares, i);
        }
    }
}
