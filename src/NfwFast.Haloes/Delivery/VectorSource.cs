namespace NfwFast.Haloes;

/// <summary>A caller's vectors, from one of them on. Each is read as (stored − origin)/scale.</summary>
/// <param name="layout">It has passed its check, and stays where it is.</param>
/// <param name="first">The number of the first.</param>
internal readonly unsafe struct VectorSource(VectorLayout* layout, long first = 0)
{
    public VectorSource Slice(long skipped) => new(layout, first + skipped);

    /// <summary>Reads some as floats, and pads the last vector of lanes with zeros.</summary>
    /// <param name="count">At most a tile of them.</param>
    /// <param name="offsets">A tile of working space.</param>
    /// <param name="vectors">Receives them.</param>
    [MethodImpl(Jit.Inline)]
    public void Read<T>(int count, Span<float> offsets, Vectors<float> vectors) where T : struct, ILanes<T>
    {
        bool areAdjacent = layout->Y == layout->X + sizeof(float) && layout->Z == layout->Y + sizeof(float);
        bool isPlain = layout->IsSingle && areAdjacent && !layout->Transforms && layout->Stride < short.MaxValue;

        // A load takes a fourth value, so the very last vector is left to the other path.
        int done = isPlain ? (count - 1) & -T.Count : 0;
        if (done > 0)
        {
            Transpose<T>(done, offsets, vectors);
        }

        for (int axis = 0; axis < 3; axis++)
        {
            Span<float> rest = vectors[axis][done..count];
            byte* stored = layout->Component(axis) + ((first + done) * layout->Stride);
            if (layout->IsSingle)
            {
                Gather<float>(stored, layout->Origin[axis], rest);
            }
            else
            {
                Gather<double>(stored, layout->Origin[axis], rest);
            }

            vectors[axis].Slice(count, -count & (T.Count - 1)).Clear();
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Transpose<T>(int count, Span<float> offsets, Vectors<float> vectors) where T : struct, ILanes<T>
    {
        long stride = layout->Stride;
        for (int lane = 0; lane < T.Count; lane++)
        {
            offsets[lane] = BitConverter.Int32BitsToSingle((int)(lane * stride));
        }

        byte* stored = layout->X + (first * stride);
        for (int i = 0; i < count; i += T.Count, stored += T.Count * stride)
        {
            Quad<T> xyz = T.LoadQuads<float>(stored, offsets, 0);
            vectors.Store(i, new Triple<T>(xyz.A, xyz.B, xyz.C));
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Gather<TReal>(byte* stored, double origin, Span<float> values) where TReal : unmanaged
    {
        (long stride, double perScale) = (layout->Stride, 1 / layout->Scale);
        for (int i = 0; i < values.Length; i++, stored += stride)
        {
            values[i] = (float)((Precision.ToDouble(Unsafe.ReadUnaligned<TReal>(stored)) - origin) * perScale);
        }
    }
}
