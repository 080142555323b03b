namespace NfwFast;

/// <summary>The one place where a <see cref="QuantileMethod"/> becomes a kernel.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Method<TProfiles>(TProfiles profiles, QuantileMethod method) : IKernelChoice
    where TProfiles : struct, IProfiles
{
    private ProfileKernel<Quantile, TProfiles> Halley { [MethodImpl(Jit.Inline)] get => new(profiles); }

    [MethodImpl(Jit.Inline)]
    public void Choose<TUse>(in TUse use) where TUse : struct, IKernelUse
    {
        if (method == QuantileMethod.Halley)
        {
            Unsafe.AsRef(in use).InDoubles(Halley);
        }
        else
        {
            ChooseAnother(ref Unsafe.AsRef(in use));
        }
    }

    /// <summary>A fit is large, so this has a stack frame of its own, which Halley's method skips.</summary>
    [MethodImpl(Jit.Loop)]
    private void ChooseAnother<TUse>(ref TUse use) where TUse : struct, IKernelUse
    {
        var rounded = new Fallback<ProfileKernel<Quantile, TProfiles>, float>(Halley, use.Arguments);
        if (method == QuantileMethod.Lambert32)
        {
            use.InSingles(new Lambert32<TProfiles>(profiles.Columns, rounded));
        }
        else if (method == QuantileMethod.Table)
        {
            use.InDoubles(new NfwLookup<TProfiles, double>(profiles, use.Arguments));
        }
        else if (method == QuantileMethod.Table32)
        {
            use.InSingles(new NfwLookup<TProfiles, float>(profiles, use.Arguments));
        }
        else if (profiles is OneProfile one && ScaledFit.Reaches(*one.Shape, method))
        {
            Unsafe.SkipInit(out ScaledFit own);
            if (one.Fit is null)
            {
                own = new(*one.Shape, method);
            }

            var polynomial = new Polynomial(one.Fit is null ? &own : one.Fit);
            if (method == QuantileMethod.Polynomial)
            {
                use.InDoubles(polynomial);
            }
            else
            {
                use.InSingles(new Polynomial32(polynomial, new(new(one), use.Arguments)));
            }
        }
        else if (method == QuantileMethod.Polynomial)
        {
            use.InDoubles(Halley);
        }
        else
        {
            use.InSingles(rounded);
        }
    }
}
