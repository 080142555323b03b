namespace NfwFast;

/// <summary>A function of the profile, over any number of whole vectors up to a tile.</summary>
internal interface IProfileFunction
{
    static abstract void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> x, Span<double> result)
        where T : struct, ILanes<T>
        where TShapes : IShapes, allows ref struct;
}

/// <summary>The profiles of a call's elements.</summary>
internal interface IProfiles
{
    ProfileColumns Columns { get; }

    /// <inheritdoc cref="IKernel{TReal}.Apply"/>
    void Apply<T, TFunction>(ReadOnlySpan<double> x, Rows rows, Span<double> result)
        where T : struct, ILanes<T>
        where TFunction : IProfileFunction;
}

/// <summary>One profile for all.</summary>
/// <param name="shape">It stays where it is during the call.</param>
/// <param name="fit">Its polynomial for the call's method, if that has been made already.</param>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct OneProfile(FixedShape* shape, ScaledFit* fit = null) : IProfiles
{
    public readonly FixedShape* Shape = shape;
    public readonly ScaledFit* Fit = fit;

    public ProfileColumns Columns => new(
        Column.Constant(&Shape->Concentration),
        Column.Constant(&Shape->VirialRadius),
        Column.Constant(&Shape->Inner),
        Column.Constant(&Shape->Outer));

    [MethodImpl(Jit.Inline)]
    public void Apply<T, TFunction>(ReadOnlySpan<double> x, Rows rows, Span<double> result)
        where T : struct, ILanes<T>
        where TFunction : IProfileFunction =>
        TFunction.Apply<T, FixedShape>(*Shape, x, result);
}

/// <summary>A function of some profiles, as a kernel.</summary>
[method: MethodImpl(Jit.Inline)]
internal struct ProfileKernel<TFunction, TProfiles>(TProfiles profiles) : IKernel<double>, IKernelChoice
    where TFunction : IProfileFunction
    where TProfiles : struct, IProfiles
{
    [MethodImpl(Jit.Inline)]
    public readonly void Choose<TUse>(in TUse use) where TUse : struct, IKernelUse =>
        Unsafe.AsRef(in use).InDoubles(this);

    [MethodImpl(Jit.Inline)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T> =>
        profiles.Apply<T, TFunction>(x, rows, result);
}
