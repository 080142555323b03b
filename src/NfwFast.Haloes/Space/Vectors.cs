[module: SkipLocalsInit]

namespace NfwFast.Haloes;

/// <summary>A tile of vectors in space, with each coordinate in a row of its own.</summary>
internal readonly ref struct Vectors
{
    public readonly Span<double> X, Y, Z;

    /// <summary>Takes three tiles.</summary>
    [MethodImpl(Jit.Inline)]
    public Vectors(scoped ref Scratch scratch)
    {
        X = scratch.Take();
        Y = scratch.Take();
        Z = scratch.Take();
    }

    public int Length => X.Length;

    public Span<double> this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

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
