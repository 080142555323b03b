// Written by tools/generators/engine_fits.py. Change that program, not this file.
namespace NfwFast;

/// <summary>The engine's minimax fits.</summary>
internal static class Minimax
{
    /// <summary>(e^(−r) − 1 + r)/r² for |r| ≤ ½·ln 2. Relative error 5.9e-18.</summary>
    [MethodImpl(Jit.Inline)]
    public static T ExpTail<T>(T r) where T : struct, ILanes<T>
    {
        T p = T.Fma(2.088935937561998e-09, r, -2.5105211641072578e-08);
        p = T.Fma(p, r, 2.755734973378418e-07);
        p = T.Fma(p, r, -2.755725542307902e-06);
        p = T.Fma(p, r, 2.4801587245550644e-05);
        p = T.Fma(p, r, -0.00019841269874792508);
        p = T.Fma(p, r, 0.0013888888888918067);
        p = T.Fma(p, r, -0.008333333333326146);
        p = T.Fma(p, r, 0.041666666666666616);
        p = T.Fma(p, r, -0.1666666666666667);
        p = T.Fma(p, r, 0.5);
        return p;
    }

    /// <summary>(2·atanh(s/2) − s)/s³ for z = s² ≤ 0.16. Adds 6.2e-18 to the relative error of M.</summary>
    [MethodImpl(Jit.Inline)]
    public static T AtanhTail<T>(T z) where T : struct, ILanes<T>
    {
        T p = T.Fma(1.0473148339700059e-06, z, 4.0258529116327944e-06);
        p = T.Fma(p, z, 1.8786544616788136e-05);
        p = T.Fma(p, z, 8.877785603566791e-05);
        p = T.Fma(p, z, 0.0004340278043618854);
        p = T.Fma(p, z, 0.0022321428564684165);
        p = T.Fma(p, z, 0.012500000000007625);
        p = T.Fma(p, z, 0.08333333333333331);
        return p;
    }

    /// <summary>(2·atanh(s/2) − s)/s³ for z = s² ≤ 0.16. Adds 2.9e-09 to the relative error of a logarithm.</summary>
    [MethodImpl(Jit.Inline)]
    public static T RoughAtanhTail<T>(T z) where T : struct, ILanes<T>
    {
        T p = T.Fma(0.0023715074458727156, z, 0.012486924039288918);
        p = T.Fma(p, z, 0.08333367813400387);
        return p;
    }

    /// <summary>(1 + W₀(−e^(−1 − s²)))/s for s ≤ 3.4. One Halley step leaves 2.4e-17 of the radius.</summary>
    [MethodImpl(Jit.Inline)]
    public static T QuantileGuess<T>(T s) where T : struct, ILanes<T>
    {
        T p = T.Fma(3.362603147480431e-05, s, -0.0005795631444938947);
        p = T.Fma(p, s, 0.003976845324954062);
        p = T.Fma(p, s, -0.013474678788668336);
        p = T.Fma(p, s, 0.022834649695718644);
        p = T.Fma(p, s, -0.0220913541940317);
        p = T.Fma(p, s, 0.027762449471967036);
        p = T.Fma(p, s, 0.0750379489304927);
        p = T.Fma(p, s, -0.6663021523280874);
        p = T.Fma(p, s, 1.4142074400508324);
        return p;
    }

    /// <summary>(1 + W₀(x))/v for v = ln(1 + √(x + 1/e)) ≤ 357. One Halley step leaves 3.7e-18 of W₀.</summary>
    [MethodImpl(Jit.Inline)]
    public static T LambertGuess<T>(T v) where T : struct, ILanes<T>
    {
        T p = T.Fma(2.0292222005472135e-07, v, 8.316484140229145e-05);
        p = T.Fma(p, v, 0.004461790665320469);
        p = T.Fma(p, v, 0.032120144890584616);
        p = T.Fma(p, v, 0.2203161737404461);
        p = T.Fma(p, v, 0.9959894639284318);
        p = T.Fma(p, v, 2.7917719054002905);
        p = T.Fma(p, v, 2.331667728460108);
        T q = T.Fma(1.0149155934065654e-07, v, 4.193465999253926e-05);
        q = T.Fma(q, v, 0.0023282896661278164);
        q = T.Fma(q, v, 0.019219758227148713);
        q = T.Fma(q, v, 0.11715321552581237);
        q = T.Fma(q, v, 0.615168540798953);
        q = T.Fma(q, v, 1.4747354243640918);
        q = T.Fma(q, v, 1.0);
        return p / q;
    }
}
