using System.Runtime.Intrinsics.X86;

namespace NfwFast.Haloes;

/// <summary>A range of the caller's vectors, which may not be wanted. It writes nothing outside that range.</summary>
internal readonly unsafe struct Destination
{
    private const int CacheLine = 64, PackedDoubles = 3 * sizeof(double);

    private readonly VectorLayout* layout;

    /// <summary>The x of the range's first vector.</summary>
    private readonly byte* start;
    private readonly long stride;
    private readonly int count;

    /// <summary>All the vectors of a layout that has passed its check, and that stays where it is.</summary>
    [MethodImpl(Jit.Inline)]
    public Destination(VectorLayout* layout) : this(layout, layout->X, 0)
    {
    }

    [MethodImpl(Jit.Inline)]
    private Destination(VectorLayout* layout, byte* start, int count)
    {
        this.layout = layout;
        this.start = start;
        this.count = count;
        stride = layout->Stride;
    }

    public bool IsWanted => layout->IsWanted;

    /// <summary>The range itself, if it is packed floats that take their values as they are. Otherwise empty.</summary>
    public Span<float> PackedSingles =>
        layout->IsSingle && layout->IsPacked && !layout->Transforms ? new(start, 3 * count) : default;

    [MethodImpl(Jit.Inline)]
    public Destination Slice(long first, int length) => new(layout, start + (first * stride), length);

    /// <summary>
    /// Starts to fetch the memory for the vectors at <paramref name="i"/>, or the first of it. A pass with much
    /// arithmetic hides the wait, which the delivery could not. A prefetch past the end is harmless.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Prefetch<T>(int i) where T : struct, ILanes<T>
    {
        for (int offset = 0; Sse.IsSupported && offset < PackedDoubles * T.Count; offset += CacheLine)
        {
            Sse.Prefetch0(start + (i * stride) + offset);
        }
    }

    /// <summary>
    /// Prefetches wider records. They span more cache lines, so call this from the slowest pass, which hides the wait.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void PrefetchRecords<T>(int i) where T : struct, ILanes<T>
    {
        if (Sse.IsSupported && stride > PackedDoubles)
        {
            for (int record = 0; record < T.Count; record++)
            {
                Sse.Prefetch0(start + ((i + record) * stride));
            }
        }
    }

    /// <summary>Writes the first vectors of a tile.</summary>
    /// <param name="vectors">They are left as they are.</param>
    /// <param name="box">The one that they have been wrapped into, if any.</param>
    [MethodImpl(Jit.Inline)]
    public void Deliver<T>(Vectors vectors, PeriodicBox box = default) where T : struct, ILanes<T>
    {
        if (!PackedSingles.IsEmpty && T.Width != LaneWidth.Scalar)
        {
            var job = new Rounding(PackedSingles, vectors, new(*layout, axis: 0, box));
            Driver.RunRange(ref job, 0, count, T.Width);
        }
        else if (layout->IsSingle || layout->Transforms)
        {
            Convert<T>(vectors, box);
        }
        else
        {
            Write<T, double>(vectors);
        }
    }

    /// <summary>Writes the first vectors of a tile of floats. They are exact as doubles too.</summary>
    [MethodImpl(Jit.Inline)]
    public void Deliver<T>(Vectors<float> vectors) where T : struct, ILanes<T>
    {
        if (layout->IsSingle && !layout->Transforms)
        {
            Write<T, float>(vectors);
        }
        else
        {
            var job = new Widening(this, vectors);
            Driver.RunRange(ref job, 0, count, T.Width);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Convert<T>(Vectors vectors, PeriodicBox box) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], vectors.Length);
        if (layout->IsSingle)
        {
            var rounded = new Vectors<float>(ref scratch);
            for (int axis = 0; axis < 3; axis++)
            {
                new AxisMap(*layout, axis, box).Apply<T, float>(vectors[axis], rounded[axis]);
            }

            var job = new SingleWriting(this, rounded);
            Driver.RunRange(ref job, 0, count, T.Width);
        }
        else
        {
            var moved = new Vectors(ref scratch);
            for (int axis = 0; axis < 3; axis++)
            {
                new AxisMap(*layout, axis, box).Apply<T, double>(vectors[axis], moved[axis]);
            }

            Write<T, double>(moved);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Write<T, TReal>(Vectors<TReal> vectors) where T : struct, ILanes<T> where TReal : unmanaged
    {
        var triples = new Span<TReal>(start, 3 * count);
        int inLanes = layout->IsPacked ? count & -T.Count : 0;
        for (int i = 0; i < inLanes; i += T.Count)
        {
            Triple<T> vector = vectors.Load<T>(i);
            T.StoreTriples(vector.X, vector.Y, vector.Z, triples, i);
        }

        WriteFrom(inLanes, vectors.X, vectors.Y, vectors.Z);
    }

    /// <summary>Supports every layout, aligned or not, a column or a component at a time.</summary>
    [MethodImpl(Jit.Loop)]
    private void WriteFrom<TReal>(int first, Span<TReal> x, Span<TReal> y, Span<TReal> z) where TReal : unmanaged
    {
        long step = stride, toY = layout->Y - layout->X, toZ = layout->Z - layout->X;
        byte* record = start + (first * step);
        int length = count - first;
        x = x.Slice(first, length);
        y = y.Slice(first, length);
        z = z.Slice(first, length);
        if (step == sizeof(TReal))
        {
            x.CopyTo(new(record, length));
            y.CopyTo(new(record + toY, length));
            z.CopyTo(new(record + toZ, length));
            return;
        }

        for (int i = 0; i < x.Length; i++, record += step)
        {
            Unsafe.WriteUnaligned(record, x[i]);
            Unsafe.WriteUnaligned(record + toY, y[i]);
            Unsafe.WriteUnaligned(record + toZ, z[i]);
        }
    }

    /// <summary>Writes floats that vectors of doubles have made.</summary>
    private readonly ref struct SingleWriting(Destination destination, Vectors<float> vectors) : IJob
    {
        private readonly Vectors<float> vectors = vectors;

        public static bool IsSingle => true;

        [MethodImpl(Jit.Inline)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T> => destination.Write<T, float>(vectors);
    }

    /// <summary>Rounds doubles straight into packed floats that have no origin and no scale.</summary>
    private readonly ref struct Rounding(Span<float> triples, Vectors vectors, AxisMap map) : IJob
    {
        private readonly Span<float> triples = triples;
        private readonly Vectors vectors = vectors;

        public static bool IsSingle => true;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            Vectors doubles = vectors;
            Span<float> whole = triples, last = stackalloc float[3 * T.Count];
            T least = map.Least, most = map.Most;
            for (int i = 0; i < count; i += T.Count)
            {
                Triple<T> v = doubles.Load<T>(i);
                bool isWhole = i + T.Count <= count;
                T x = T.Max(T.Min(v.X, most), least), y = T.Max(T.Min(v.Y, most), least);
                T.StoreTriples(x, y, T.Max(T.Min(v.Z, most), least), isWhole ? whole : last, isWhole ? i : 0);
            }

            int done = 3 * (count & -T.Count);
            last[..(whole.Length - done)].CopyTo(whole[done..]);
        }
    }

    /// <summary>Delivers floats as the doubles that they equal.</summary>
    private readonly ref struct Widening(Destination destination, Vectors<float> vectors) : IJob
    {
        private readonly Vectors<float> vectors = vectors;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            Span<double> space = stackalloc double[Scratch.For(tiles: 3)];
            foreach ((int at, int length) in Tile.Cut(first, count))
            {
                var scratch = new Scratch(space, Tile.RoundUp<T>(length));
                var doubles = new Vectors(ref scratch);
                for (int axis = 0; axis < 3; axis++)
                {
                    Precision.Copy<T, float, double>(vectors[axis].Slice(at, doubles.Length), doubles[axis]);
                }

                destination.Slice(at, length).Deliver<T>(doubles);
            }
        }
    }
}
