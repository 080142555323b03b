namespace NfwFast;

/// <summary>The fraction of the mass that lies between the inner cut and a radius.</summary>
/// <remarks>
/// The worst errors that bench/audit finds:
/// 1.1e-15 at r = 0.02405627496923802 of NfwDistribution(0.059611382703146816, 0.04250735318898225, 0,
/// 0.04811076391873833);
/// 1.6e-15 at r = 0.0005228935653845209 of NfwDistribution(0.04518652749683882, 0.32140157990925766,
/// 2.0035653551164363e-5, 0.4773540853563937).
/// </remarks>
internal readonly struct Cdf : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T>
    {
        T inCusp = (r - shape.Inner) * ((r + shape.Inner) * (shape.DensityScale * 0.5));
        T fraction = T.Select(IsInCusp(shape, r), inCusp, Between(shape, shape.Inner, r));
        return T.Select(r >= shape.Outer, 1, (r > shape.Inner) & T.Min(fraction, 1));
    }

    /// <summary>
    /// Below x = 1e-18, M(x) is x²/2. That could underflow where the fraction does not, so the factors are kept apart.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T IsInCusp<T>(in Shape<T> shape, T r) where T : struct, ILanes<T> => r * shape.InverseScale < 1e-18;

    [MethodImpl(Jit.Inline)]
    public static T Between<T>(in Shape<T> shape, T from, T to) where T : struct, ILanes<T> =>
        EnclosedMass<T>.OfShell(from * shape.InverseScale, (to - from) * shape.InverseScale) / shape.Mass;
}

/// <summary>
/// The logarithm of the CDF. It keeps its relative accuracy where the CDF underflows, and where it rounds to 1.
/// </summary>
/// <remarks>
/// The worst errors that bench/audit finds:
/// 1.5e-15 at r = 0.11809260795764052 of NfwDistribution(4.672533806836746e-12, 0.3277335806244612, 0,
/// 0.15671266622733407);
/// 2.2e-15 at r = 18.683844119271985 of NfwDistribution(1.1253740597386269e-10, 4.2391607156674045, 6.49084792212191,
/// 25.536948629176493).
/// </remarks>
internal readonly struct LogCdf : IRadialFormula
{
    [MethodImpl(Jit.Inline)]
    public static T At<T>(Shape<T> shape, T r) where T : struct, ILanes<T>
    {
        T inside = Cdf.Between(shape, shape.Inner, r), outside = Cdf.Between(shape, r, shape.Outer);
        var inCusp = Logarithm<T>.Of(shape.DensityScale * 0.5).Times(r - shape.Inner).Times(r + shape.Inner);
        var low = Logarithm<T>.Select(Cdf.IsInCusp(shape, r), inCusp, Logarithm<T>.Of(inside));
        var log = Logarithm<T>.Select(outside < 0.5, Logarithm<T>.OfOnePlus(-outside, out _), low);
        return T.Select(r >= shape.Outer, 0, T.Select(r > shape.Inner, log.Value, double.NegativeInfinity));
    }
}
