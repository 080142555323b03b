namespace NfwFast;

/// <summary>Four neighbouring values of a table's row, in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Quad<T>(T a, T b, T c, T d)
{
    public readonly T A = a, B = b, C = c, D = d;
}
