namespace NfwFast;

/// <summary>The density of the radius: k²·r/((1 + k·r)²·Mass).</summary>
/// <remarks>WORST-PDF</remarks>
internal readonly struct Pdf : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T> => IsPositive(shape, r) & (r * PerRadius(shape, r));

    [MethodImpl(Jit.Inline)]
    public static T IsPositive<T>(in Shape<T> shape, T r) where T : struct, ILanes<T> => (r > 0) & (r >= shape.Inner) & (r <= shape.Outer);

    /// <summary>The density divided by r, which never underflows.</summary>
    [MethodImpl(Jit.Inline)]
    public static T PerRadius<T>(in Shape<T> shape, T r) where T : struct, ILanes<T>
    {
        T onePlusX = T.Fma(shape.InverseScale, r, 1);
        return shape.DensityScale / (onePlusX * onePlusX);
    }
}

/// <summary>The logarithm of the density, also where the density itself underflows.</summary>
/// <remarks>WORST-LOGPDF</remarks>
internal readonly struct LogPdf : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T> =>
        T.Select(Pdf.IsPositive(shape, r), Logarithm<T>.Of(Pdf.PerRadius(shape, r)).Times(r).Value, double.NegativeInfinity);
}
