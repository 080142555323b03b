namespace NfwFast.Haloes;

/// <summary>From random words to vectors with no preferred direction. They stay in X, Y and Z; a destination is only made ready for them.</summary>
internal static class Isotropy
{
    /// <summary>How a word is shared between the size and the angle of a pair of normal deviates. The size reaches 7.5 σ.</summary>
    private const int SizeBits = 40, AngleBits = 24;

    /// <summary>Makes vectors of the given lengths. The top half of a word gives (1 + cos θ)/2, and its bottom half φ.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Orient<T>(Workspace work, Slot lengths, Slot words, Span<double> destination) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            Workspace.Expect<T>(destination, i);
            T word = work.Load<T>(words, i), diameter = work.Load<T>(lengths, i) * 2, u = Draws.Top(word, 32);
            T across = diameter * T.Sqrt(T.Fnma(u, u, u));
            (T cos, T sin) = Turn(Draws.Bottom(word, 32));
            work.Store(Slot.X, i, across * cos);
            work.Store(Slot.Y, i, across * sin);
            work.Store(Slot.Z, i, diameter * (u - 0.5));
        }
    }

    /// <summary>Three normal deviates of the given variances, from words C and D by Box and Muller's transform.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Gaussian<T>(Workspace work, Slot variances, Span<double> destination) where T : struct, ILanes<T>
    {
        SquareSizes<Pair<T>>(work, variances, Slot.C, Slot.X);
        SquareSizes<Pair<T>>(work, variances, Slot.D, Slot.Z);
        Rotate<T>(work, destination);
    }

    [MethodImpl(Jit.Loop)]
    private static void SquareSizes<T>(Workspace work, Slot variances, Slot words, Slot sizes) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T log = Logarithm<T>.Of(Draws.Top(work.Load<T>(words, i), SizeBits)).Value;
            work.Store(sizes, i, work.Load<T>(variances, i) * -2 * log);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Rotate<T>(Workspace work, Span<double> destination) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            Workspace.Expect<T>(destination, i);
            T first = T.Sqrt(work.Load<T>(Slot.X, i)), second = T.Sqrt(work.Load<T>(Slot.Z, i));
            (T cos, T sin) = Turn(Draws.Bottom(work.Load<T>(Slot.C, i), AngleBits));
            work.Store(Slot.X, i, first * cos);
            work.Store(Slot.Y, i, first * sin);
            work.Store(Slot.Z, i, second * Turn(Draws.Bottom(work.Load<T>(Slot.D, i), AngleBits)).Cos);
        }
    }

    /// <summary>The cosine and sine of 2π·(u − ½), from those of half the angle.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T Cos, T Sin) Turn<T>(T u) where T : struct, ILanes<T>
    {
        T a = u - 0.5, z = a * a;
        T sin = a * Fits.SinPi(z), twiceSin = sin + sin;
        return (T.Fnma(twiceSin, sin, 1), twiceSin * Fits.CosPi(z));
    }
}
