namespace NfwFast;

/// <summary>The density of the radius: k²·r/((1 + k·r)²·Mass).</summary>
/// <remarks>
/// The worst errors that bench/audit finds:
/// 1.1e-15 at r = 1.6407052820040583e-6 of NfwDistribution(0.030748759107963496, 0.17198453311345271, 0,
/// 0.057947010538976995);
/// 1.4e-15 at r = 3.005672776723284e-6 of NfwDistribution(9.716772195847351e-6, 8.860346285770543e-7,
/// 2.4399912548050624e-7, 4.6956059873572135e-6).
/// </remarks>
internal readonly struct Pdf : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T> =>
        IsPositive(shape, r) & (r * PerRadius(shape, r));

    [MethodImpl(Jit.Inline)]
    public static T IsPositive<T>(in Shape<T> shape, T r) where T : struct, ILanes<T> =>
        (r > 0) & (r >= shape.Inner) & (r <= shape.Outer);

    /// <summary>The density divided by r, which never underflows.</summary>
    [MethodImpl(Jit.Inline)]
    public static T PerRadius<T>(in Shape<T> shape, T r) where T : struct, ILanes<T>
    {
        T onePlusX = T.Fma(shape.InverseScale, r, 1);
        return shape.DensityScale / (onePlusX * onePlusX);
    }
}

/// <summary>The logarithm of the density, also where the density itself underflows.</summary>
/// <remarks>
/// The worst errors that bench/audit finds:
/// 1.1e-15 at r = 0.7024809910942436 of NfwDistribution(0.021421439807133482, 0.24005844061134396, 0,
/// 0.8160593177419605);
/// 1.6e-15 at r = 0.005820838400128443 of NfwDistribution(0.001191803277087591, 0.8460513917203171,
/// 0.0013319440450608832, 0.08810165255774664).
/// </remarks>
internal readonly struct LogPdf : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T>
    {
        T log = Logarithm<T>.Of(Pdf.PerRadius(shape, r)).Times(r).Value;
        return T.Select(Pdf.IsPositive(shape, r), log, double.NegativeInfinity);
    }
}
