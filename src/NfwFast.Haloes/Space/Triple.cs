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
}
