namespace NfwFast.Haloes;

/// <summary>
/// The nodes of a table over a mass fraction w from ½ down to 2⁻³³. They are the bits of w as a float, so finding them
/// takes no logarithm: eight to an octave at first, and fewer where samples are rare.
/// </summary>
/// <param name="DenseOctaves">Those that have eight nodes.</param>
/// <param name="SparseNodes">In each of the other octaves.</param>
internal readonly record struct FractionAxis(int DenseOctaves, int SparseNodes)
{
    public const int Octaves = 32, DenseNodes = 8;

    /// <summary>Adding it to a float rounds that to an integer, which the lowest bits of the sum then hold.</summary>
    private const double Rounder = 3 << 22;

    /// <summary>Between w = ½ and the end.</summary>
    public int Cells
    {
        [MethodImpl(Jit.Inline)]
        get => (DenseOctaves * DenseNodes) + ((Octaves - DenseOctaves) * SparseNodes);
    }

    /// <summary>The mass fraction of a 32-bit draw's top 31 bits. Its lowest bit says in which tail it lies.</summary>
    [MethodImpl(Jit.Inline)]
    public static T TailFraction<T>(T bits) where T : struct, ILanes<T> => Uniform.FromBits(bits) * 0.5;

    /// <summary>The cell that holds a place. On a node it is either neighbour.</summary>
    [MethodImpl(Jit.Inline)]
    public static T CellOf<T>(T place) where T : struct, ILanes<T> => place - 0.5 + Rounder - Rounder;

    /// <summary>A whole number of bytes below 2²², as the bits of an integer.</summary>
    [MethodImpl(Jit.Inline)]
    public static T AsOffset<T>(T bytes) where T : struct, ILanes<T> => (bytes + Rounder) ^ Rounder;

    /// <summary>The distance of a fraction from ½, in cells.</summary>
    [MethodImpl(Jit.Inline)]
    public T Place<T>(T fraction) where T : struct, ILanes<T>
    {
        const double PerBit = (double)DenseNodes / (1 << Binary32.MantissaBits);
        const double AtHalf = (Binary32.Bias - 1) * DenseNodes;
        T dense = T.Fnma(T.FromIntegers(fraction), PerBit, AtHalf);
        return T.Min(dense, T.Fma(dense, (double)SparseNodes / DenseNodes, DenseOctaves * (DenseNodes - SparseNodes)));
    }

    /// <summary>
    /// The grid coordinate of a 32-bit draw, over both tails. It rises with the fraction that is drawn.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public T PlaceOnBothSides<T>(T bits) where T : struct, ILanes<T> =>
        Cells - (Place(TailFraction(bits)) ^ (bits << 31));

    /// <summary>The inverse of <see cref="Place"/>.</summary>
    public double FractionAt(double place)
    {
        double denseCells = DenseOctaves * DenseNodes;
        double octaves = place <= denseCells ? place / DenseNodes : DenseOctaves + ((place - denseCells) / SparseNodes);
        return Math.ScaleB(1 - ((octaves - (int)octaves) / 2), -1 - (int)octaves);
    }
}
