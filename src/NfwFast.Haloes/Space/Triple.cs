namespace NfwFast.Haloes;

/// <summary>A vector in space in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Triple<T>(T x, T y, T z) where T : struct, ILanes<T>
{
    public readonly T X = x, Y = y, Z = z;

    [MethodImpl(Jit.Inline)]
    public static Triple<T> operator *(T factor, Triple<T> v) => new(factor * v.X, factor * v.Y, factor * v.Z);

    /// <summary>factor·v + this, rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public Triple<T> Plus(T factor, Triple<T> v) =>
        new(T.Fma(factor, v.X, X), T.Fma(factor, v.Y, Y), T.Fma(factor, v.Z, Z));

    [MethodImpl(Jit.Inline)]
    public T Dot(Triple<T> v) => T.Fma(X, v.X, T.Fma(Y, v.Y, Z * v.Z));

    /// <summary>
    /// A vector that is given in a frame whose z axis is this unit vector. The frame is the reflection that swaps this
    /// with whichever pole is further from it, so it has no singular direction.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public Triple<T> FromOwnFrame(Triple<T> local)
    {
        T pole = (Z & -0.0) | 1.0;
        T lean = T.Fma(X, local.X, Y * local.Y) / (1 + (Z * pole));
        return new Triple<T>(local.X, local.Y, 0).Plus(-lean, new(X, Y, Z + pole)).Plus(local.Z, this);
    }
}
