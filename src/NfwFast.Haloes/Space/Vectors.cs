global using Vectors = NfwFast.Haloes.Vectors<double>;
using System.Runtime.InteropServices;

[module: SkipLocalsInit]

namespace NfwFast.Haloes;

/// <summary>A tile of vectors in space, with each coordinate in a row of its own.</summary>
internal readonly ref struct Vectors<TReal> where TReal : unmanaged
{
    public readonly Span<TReal> X, Y, Z;

    /// <summary>Takes three tiles.</summary>
    [MethodImpl(Jit.Inline)]
    public Vectors(scoped ref Scratch scratch)
    {
        X = scratch.Take<TReal>();
        Y = scratch.Take<TReal>();
        Z = scratch.Take<TReal>();
    }

    public int Length => X.Length;

    public Span<TReal> this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(Jit.Inline)]
    public Triple<T> Load<T>(int i) where T : struct, ILanes<T> => new(T.Load(X, i), T.Load(Y, i), T.Load(Z, i));

    [MethodImpl(Jit.Inline)]
    public void Store<T>(int i, Triple<T> vector) where T : struct, ILanes<T>
    {
        vector.X.Store(X, i);
        vector.Y.Store(Y, i);
        vector.Z.Store(Z, i);
    }
}

/// <summary>What only the points of a catalogue need.</summary>
internal static class VectorSums
{
    public static bool HasNegativeZero(this Vectors vectors) =>
        ContainsNegativeZero(vectors.X) || ContainsNegativeZero(vectors.Y) || ContainsNegativeZero(vectors.Z);

    /// <summary>Adds each offset to the vector at its place in a list. An empty list means every place.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Add<T, TReal>(this Vectors vectors, Vectors<TReal> offsets, ReadOnlySpan<byte> places)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Span<double> sums = vectors[axis];
            Span<TReal> terms = offsets[axis];
            for (int i = 0; i < places.Length; i++)
            {
                sums[places[i]] += Precision.ToDouble(terms[i]);
            }

            for (int i = 0; places.IsEmpty && i < sums.Length; i += T.Count)
            {
                (T.Load(sums, i) + T.Load(terms, i)).Store(sums, i);
            }
        }
    }

    private static bool ContainsNegativeZero(Span<double> values) =>
        MemoryMarshal.Cast<double, long>(values).Contains(long.MinValue);
}
