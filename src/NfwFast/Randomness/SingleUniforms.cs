namespace NfwFast;

/// <summary>The stream's floats as they are.</summary>
internal readonly struct SingleUniforms : IOfUniform, ISingleSampler
{
    [MethodImpl(Jit.Inline)]
    public static T ToUniforms<T>(T words) where T : struct, ILanes<T> => Uniform.FromHalves(words).Words;

    [MethodImpl(Jit.Inline)]
    public T OfUniform<T>(T p) where T : struct, ILanes<T> => p;

    [MethodImpl(Jit.Inline)]
    public int Read<T>(ref SingleCursor cursor, Span<float> results, Span<double> spareTile)
        where T : struct, ILanes<T> => cursor.Read<T, SingleUniforms>(this, results, spareTile);
}
