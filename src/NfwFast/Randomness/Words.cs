namespace NfwFast;

/// <summary>Four 64-bit words in each lane: the block of the hash, and the state of the generator.</summary>
[method: MethodImpl(Jit.Inline)]
internal struct Words<T>(T a, T b, T c, T d) where T : struct, ILanes<T>
{
    public T A = a, B = b, C = c, D = d;
}
