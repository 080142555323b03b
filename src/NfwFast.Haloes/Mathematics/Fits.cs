// Written by tools/generators/haloes_fits.py. Change that program, not this file.
namespace NfwFast.Haloes;

/// <summary>The minimax fits of this library.</summary>
internal static class Fits
{
    /// <summary>sin(πa)/a for z = a² ≤ ¼. Error 1.2e-16.</summary>
    [MethodImpl(Jit.Inline)]
    public static T SinPi<T>(T z) where T : struct, ILanes<T>
    {
        T p = T.Fma(7.697867782059144e-07, z, -2.190350117516032e-05);
        p = T.Fma(p, z, 0.00046629981785528343);
        p = T.Fma(p, z, -0.007370430506269146);
        p = T.Fma(p, z, 0.08214588657314416);
        p = T.Fma(p, z, -0.5992645293189474);
        p = T.Fma(p, z, 2.5501640398773007);
        p = T.Fma(p, z, -5.167712780049969);
        p = T.Fma(p, z, 3.141592653589793);
        return p;
    }

    /// <summary>cos(πa) for z = a² ≤ ¼. Error 1.2e-16.</summary>
    [MethodImpl(Jit.Inline)]
    public static T CosPi<T>(T z) where T : struct, ILanes<T>
    {
        T p = T.Fma(4.149591699587928e-06, z, -0.00010456658072767057);
        p = T.Fma(p, z, 0.0019295562835861025);
        p = T.Fma(p, z, -0.025806888739350546);
        p = T.Fma(p, z, 0.23533063012980796);
        p = T.Fma(p, z, -1.3352627688434646);
        p = T.Fma(p, z, 4.058712126416498);
        p = T.Fma(p, z, -4.934802200544676);
        p = T.Fma(p, z, 1.0);
        return p;
    }

    /// <summary>sin(πa)/a for z = a² ≤ ¼. Error 1.3e-08.</summary>
    [MethodImpl(Jit.Inline)]
    public static T SinPi32<T>(T z) where T : struct, ILanes<T>
    {
        T p = T.Fma(0.07765940818325781, z, -0.5982921585370682);
        p = T.Fma(p, z, 2.5500776593843137);
        p = T.Fma(p, z, -5.167710090298005);
        p = T.Fma(p, z, 3.141592640183347);
        return p;
    }

    /// <summary>cos(πa) for z = a² ≤ ¼. Error 4.7e-08.</summary>
    [MethodImpl(Jit.Inline)]
    public static T CosPi32<T>(T z) where T : struct, ILanes<T>
    {
        T p = T.Fma(0.21969679807602618, z, -1.3318801575721746);
        p = T.Fma(p, z, 4.0584119128463385);
        p = T.Fma(p, z, -4.934792858546617);
        p = T.Fma(p, z, 0.9999999534641544);
        return p;
    }

    /// <summary>A(y), where (1 + x)⁴·J(x) = A·ln x + B and y = x/(1 + x). Relative error of the sum 2.5e-07.</summary>
    [MethodImpl(Jit.Inline)]
    public static T JeansLog<T>(T y) where T : struct, ILanes<T>
    {
        T p = T.Fma(10.544515103724324, y, -50.1273559831767);
        p = T.Fma(p, y, 59.377731923999534);
        p = T.Fma(p, y, 40.39358758476878);
        p = T.Fma(p, y, -117.42684223503065);
        p = T.Fma(p, y, 52.5271903329713);
        p = T.Fma(p, y, 11.621573805416242);
        p = T.Fma(p, y, -4.164076666554807);
        p = T.Fma(p, y, -1.996324074299605);
        p = T.Fma(p, y, -0.4999998616427536);
        return p;
    }

    /// <summary>B(y) of the same fit.</summary>
    [MethodImpl(Jit.Inline)]
    public static T JeansRest<T>(T y) where T : struct, ILanes<T>
    {
        T p = T.Fma(1.9731896573765941, y, 70.33649593565757);
        p = T.Fma(p, y, -314.05149934523666);
        p = T.Fma(p, y, 464.00779481715387);
        p = T.Fma(p, y, -231.51968741950773);
        p = T.Fma(p, y, -39.38135566997443);
        p = T.Fma(p, y, 48.906999383030545);
        p = T.Fma(p, y, 1.924709633987255);
        p = T.Fma(p, y, -1.568950574827944);
        p = T.Fma(p, y, -0.8151948498207683);
        return p;
    }

    /// <summary>(1 + z)·e^(z²)·erfc(z) for t = (z − 4)/(z + 4) and 0 ≤ z ≤ 28. Relative error 9.4e-16.</summary>
    [MethodImpl(Jit.Inline)]
    public static T ScaledErfc<T>(T t) where T : struct, ILanes<T>
    {
        T p = T.Fma(2.925860985216046e-08, t, 1.7747534010891115e-08);
        p = T.Fma(p, t, -3.41314643093821e-07);
        p = T.Fma(p, t, 5.342601595770694e-08);
        p = T.Fma(p, t, 2.635498028994671e-06);
        p = T.Fma(p, t, -4.1797075704442376e-06);
        p = T.Fma(p, t, -1.3146555470921312e-05);
        p = T.Fma(p, t, 6.405367099057557e-05);
        p = T.Fma(p, t, -6.0137071125604975e-05);
        p = T.Fma(p, t, -0.0003897740640664248);
        p = T.Fma(p, t, 0.002116421370838094);
        p = T.Fma(p, t, -0.006068733959635027);
        p = T.Fma(p, t, 0.012161784814732762);
        p = T.Fma(p, t, -0.01751565478563287);
        p = T.Fma(p, t, 0.015312509672781685);
        p = T.Fma(p, t, 0.003962055689124162);
        p = T.Fma(p, t, -0.048080381221042884);
        p = T.Fma(p, t, 0.11704966551027057);
        p = T.Fma(p, t, -0.19934458280036987);
        p = T.Fma(p, t, 0.6849972881253076);
        return p;
    }
}
