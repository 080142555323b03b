namespace NfwFast.Haloes;

/// <summary>A tile of vectors in single precision, with each coordinate in a row of its own.</summary>
internal readonly ref struct SingleVectors
{
    public readonly Span<float> X, Y, Z;

    /// <summary>Takes three tiles.</summary>
    [MethodImpl(Jit.Inline)]
    public SingleVectors(scoped ref Scratch scratch)
    {
        X = scratch.TakeSingles();
        Y = scratch.TakeSingles();
        Z = scratch.TakeSingles();
    }

    public Span<float> this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(Jit.Inline)]
    public Triple<Singles<T>> Load<T>(int i) where T : struct, ILanes<T> =>
        new(Singles<T>.Load(X, i), Singles<T>.Load(Y, i), Singles<T>.Load(Z, i));

    [MethodImpl(Jit.Inline)]
    public void Store<T>(int i, Triple<Singles<T>> vector) where T : struct, ILanes<T>
    {
        vector.X.Store(X, i);
        vector.Y.Store(Y, i);
        vector.Z.Store(Z, i);
    }
}
