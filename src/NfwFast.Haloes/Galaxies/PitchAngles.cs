namespace NfwFast.Haloes;

/// <summary>
/// The quantile of 1 − |cos η|, where η is the angle of a particle's motion to its radius in some <see cref="Orbits"/>.
/// It is a parabola in each cell of an axis.
/// </summary>
internal unsafe struct PitchAngles
{
    private const int DenseOctaves = 4, Cells = (DenseOctaves * (ShareAxis.DenseNodes - 1)) + ShareAxis.Octaves;

    /// <summary>Three terms and a gap for each cell, and for the one that the last node may round into.</summary>
    private fixed float terms[4 * (Cells + 1)];

    private static ShareAxis Axis { [MethodImpl(Jit.Inline)] get => new(DenseOctaves, SparseNodes: 1); }

    public void Fill(Orbits orbits)
    {
        double DepthAt(double place) =>
            Axis.ShareAt(place) is var share ? 2 * orbits.QuantileAt(Portable.Log(share / (1 - share))) : 0;
        double start = 1;
        for (int cell = 0; cell <= Cells; cell++)
        {
            double middle = DepthAt(cell + 0.5), end = DepthAt(cell + 1), bend = 2 * (start - (2 * middle) + end);
            (terms[4 * cell], terms[(4 * cell) + 1]) = ((float)start, (float)(end - start - bend));
            (terms[(4 * cell) + 2], terms[(4 * cell) + 3]) = ((float)bend, 0);
            start = end;
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Find<T>(ReadOnlySpan<float> bits, Span<float> offsets, Span<float> depths) where T : struct, ILanes<T>
    {
        byte* table = (byte*)Unsafe.AsPointer(ref terms[0]);
        for (int i = 0; i < depths.Length; i += T.Count)
        {
            T place = Axis.Place(ShareAxis.Share(T.Load(bits, i))), cell = ShareAxis.CellOf(place);
            ShareAxis.AsOffset(cell * (4 * sizeof(float))).Store(offsets, i);
            (place - cell).Store(depths, i);
        }

        for (int i = 0; i < depths.Length; i += T.Count)
        {
            Quad<T> parabola = T.LoadQuads<float>(table, offsets, i);
            T t = T.Load(depths, i);
            T.Fma(T.Fma(parabola.C, t, parabola.B), t, parabola.A).Store(depths, i);
        }
    }
}
