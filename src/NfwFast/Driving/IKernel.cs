namespace NfwFast;

/// <summary>A function of doubles or of floats, on at most one <see cref="Tile"/> of whole pairs of vectors.</summary>
internal interface IKernel<TReal>
{
    /// <summary>Whether it has an <see cref="OfUniform"/>, and so can share the generator's loop.</summary>
    static virtual bool IsFused => false;

    /// <summary>Whether it leaves uniforms as they are. It then has no work to hide the generators' waits.</summary>
    static virtual bool IsIdentity => false;

    /// <param name="x">The arguments.</param>
    /// <param name="rows">Which elements these are, for a kernel that has columns of its own.</param>
    /// <param name="result">It may be x, or one of those columns.</param>
    void Apply<T>(ReadOnlySpan<TReal> x, Rows rows, Span<TReal> result) where T : struct, ILanes<T>;

    /// <summary>The value for one of the stream's uniforms.</summary>
    T OfUniform<T>(T p) where T : struct, ILanes<T> => throw new NotSupportedException();
}

/// <summary>Work that can be done with any kernel.</summary>
internal interface IKernelUse
{
    /// <summary>The caller's own arguments, which are not given if the kernel will get the stream's uniforms.</summary>
    Column Arguments { get; }

    void InDoubles<TKernel>(in TKernel kernel) where TKernel : struct, IKernel<double>;

    void InSingles<TKernel>(in TKernel kernel) where TKernel : struct, IKernel<float>;
}

/// <summary>Picks a kernel at run time, and hands it over as its own type, for the JIT to specialise.</summary>
internal interface IKernelChoice
{
    void Choose<TUse>(in TUse use) where TUse : struct, IKernelUse;
}

/// <summary>The choice of one kernel of doubles.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Only<TKernel>(TKernel kernel) : IKernelChoice where TKernel : struct, IKernel<double>
{
    [MethodImpl(Jit.Inline)]
    public void Choose<TUse>(in TUse use) where TUse : struct, IKernelUse => Unsafe.AsRef(in use).InDoubles(kernel);
}
