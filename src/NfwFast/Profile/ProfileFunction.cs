namespace NfwFast;

/// <summary>A function of the profile, over any number of whole vectors up to a tile.</summary>
internal interface IProfileFunction
{
    static abstract void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> x, Span<double> result)
        where T : struct, ILanes<T>
        where TShapes : IShapes, allows ref struct;
}

/// <summary>A function of one profile, as a kernel.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct OneProfile<TFunction>(FixedShape shape) : IKernel where TFunction : IProfileFunction
{
    private readonly FixedShape shape = shape;

    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result)
        where T : struct, ILanes<T> =>
        TFunction.Apply<T, FixedShape>(shape, x, result);
}

/// <summary>A function of the profile, as a kernel whose parameter is the concentration.</summary>
internal readonly struct ManyProfiles<TFunction> : IKernel where TFunction : IProfileFunction
{
    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result)
        where T : struct, ILanes<T> =>
        VaryingShapes.Apply<T, TFunction>(x, parameter, result);
}
