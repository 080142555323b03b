namespace NfwFast;

/// <summary>A function of the radius. It may give anything for a NaN or an invalid shape.</summary>
internal interface IRadialFormula
{
    static abstract T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T>;
}

/// <summary>Applies a function of the radius in one pass, with NaN for each bad element.</summary>
internal readonly struct OfRadius<TFormula> : IProfileFunction where TFormula : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T> =>
        T.Select(T.Equal(r, r) & shape.IsValid, TFormula.At(shape, r), double.NaN);

    [MethodImpl(Jit.Loop)]
    public static void Apply<T, TShapes>(scoped in TShapes shapes, ReadOnlySpan<double> x, Span<double> result)
        where T : struct, ILanes<T> where TShapes : IShapes, allows ref struct
    {
        TShapes local = shapes;
        for (int i = 0; i < x.Length; i += T.Count)
        {
            At(local.At<T>(i), T.Load(x, i)).Store(result, i);
        }
    }
}
