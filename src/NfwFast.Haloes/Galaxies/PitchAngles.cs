namespace NfwFast.Haloes;

/// <summary>
/// The quantile of the versine 1 − |cos η|, where η is the angle of a particle's motion to its radius.
/// It is a parabola in each cell of an axis.
/// </summary>
internal unsafe struct PitchAngles
{
    private const int DenseOctaves = 4, Cells = (DenseOctaves * (FractionAxis.DenseNodes - 1)) + FractionAxis.Octaves;

    /// <summary>Three terms and a gap for each cell, and for the one that the last node may round into.</summary>
    private fixed float terms[4 * (Cells + 1)];

    private static FractionAxis Axis { [MethodImpl(Jit.Inline)] get => new(DenseOctaves, SparseNodes: 1); }

    public void Fill(Orbits orbits)
    {
        var pitches = new PitchDistribution(orbits.Beta);
        double VersineAt(double place) => Axis.FractionAt(place) is var fraction
            ? 2 * pitches.QuantileAt(Portable.Log(fraction / (1 - fraction)))
            : 0;
        double start = 1;
        for (int cell = 0; cell <= Cells; cell++)
        {
            double middle = VersineAt(cell + 0.5), end = VersineAt(cell + 1), bend = 2 * (start - (2 * middle) + end);
            (terms[4 * cell], terms[(4 * cell) + 1]) = ((float)start, (float)(end - start - bend));
            (terms[(4 * cell) + 2], terms[(4 * cell) + 3]) = ((float)bend, 0);
            start = end;
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Find<T>(ReadOnlySpan<float> bits, Span<float> offsets, Span<float> versines) where T : struct, ILanes<T>
    {
        byte* table = (byte*)Unsafe.AsPointer(ref terms[0]);
        for (int i = 0; i < versines.Length; i += T.Count)
        {
            T place = Axis.Place(FractionAxis.TailFraction(T.Load(bits, i))), cell = FractionAxis.CellOf(place);
            FractionAxis.AsOffset(cell * (4 * sizeof(float))).Store(offsets, i);
            (place - cell).Store(versines, i);
        }

        for (int i = 0; i < versines.Length; i += T.Count)
        {
            Quad<T> parabola = T.LoadQuads<float>(table, offsets, i);
            T t = T.Load(versines, i);
            T.Fma(T.Fma(parabola.C, t, parabola.B), t, parabola.A).Store(versines, i);
        }
    }
}
