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

    /// <summary>(−ln(1 − y) − y)/y² for |y| ≤ ⅓. Adds 1.6e-07 to a radius's error.</summary>
    [MethodImpl(Jit.Inline)]
    public static T MassTail32<T>(T y) where T : struct, ILanes<T>
    {
        T p = T.Fma(0.14096125114060082, y, 0.15050400117331364);
        p = T.Fma(p, y, 0.13988200654174685);
        p = T.Fma(p, y, 0.16481448959578482);
        p = T.Fma(p, y, 0.20010989528323783);
        p = T.Fma(p, y, 0.2500420979108585);
        p = T.Fma(p, y, 0.3333322043195086);
        p = T.Fma(p, y, 0.4999998518432026);
        return p;
    }

    /// <summary>(1 + W₀(−e^(−1 − s²)))/s for s ≤ 2.44. Adds 1.4e-07 to a radius's error.</summary>
    [MethodImpl(Jit.Inline)]
    public static T OnePlusW32<T>(T s) where T : struct, ILanes<T>
    {
        T p = T.Fma(1.1335897618884333e-05, s, -0.00019388512198632868);
        p = T.Fma(p, s, 0.0012311196032925844);
        p = T.Fma(p, s, -0.003701304498513377);
        p = T.Fma(p, s, 0.005759484348815876);
        p = T.Fma(p, s, -0.006573224318533776);
        p = T.Fma(p, s, 0.005028798419523864);
        p = T.Fma(p, s, 0.013511766237398637);
        p = T.Fma(p, s, 0.07880085840706401);
        p = T.Fma(p, s, -0.6666830914315134);
        p = T.Fma(p, s, 1.4142137568981967);
        return p;
    }

    /// <summary>(eʳ − 1 − r)/r² for |r| ≤ ½·ln 2. Adds 1.4e-08 to a radius's error.</summary>
    [MethodImpl(Jit.Inline)]
    public static T ExpTail32<T>(T r) where T : struct, ILanes<T>
    {
        T p = T.Fma(0.0013946314554961375, r, 0.008366477421400611);
        p = T.Fma(p, r, 0.041666285116779486);
        p = T.Fma(p, r, 0.16666544148866455);
        p = T.Fma(p, r, 0.500000006022319);
        return p;
    }

    /// <summary>Near the middle of the range of √(x + 1/e) for x ≤ 0.</summary>
    public const double LambertCentre = 0.375;

    /// <summary>W₀(x)/x for x ≤ 0 and t = √(x + 1/e) − LambertCentre. Relative error 1.9e-16.</summary>
    [MethodImpl(Jit.Inline)]
    public static T LambertRatio<T>(T t) where T : struct, ILanes<T>
    {
        T square = t * t;
        T even = T.Fma(-38.04811984916606, square, 16.284962907672526);
        even = T.Fma(even, square, 4.606664008572786);
        even = T.Fma(even, square, 5.2238420315152085);
        even = T.Fma(even, square, 4.81309384358839);
        even = T.Fma(even, square, 4.434847487320471);
        even = T.Fma(even, square, 4.037485137564303);
        even = T.Fma(even, square, 3.605735392155797);
        even = T.Fma(even, square, 3.1078982630335545);
        even = T.Fma(even, square, 2.464780568448959);
        even = T.Fma(even, square, 1.3631177958740286);
        T odd = T.Fma(-65.27568606495309, square, -5.343925513258343);
        odd = T.Fma(odd, square, -3.6570864308656517);
        odd = T.Fma(odd, square, -5.678465676525883);
        odd = T.Fma(odd, square, -4.977731048758468);
        odd = T.Fma(odd, square, -4.626782313367486);
        odd = T.Fma(odd, square, -4.239235017703196);
        odd = T.Fma(odd, square, -3.827337616648749);
        odd = T.Fma(odd, square, -3.36820660187989);
        odd = T.Fma(odd, square, -2.813549843238625);
        odd = T.Fma(odd, square, -2.0190035595064213);
        return T.Fma(odd, t, even);
    }

    /// <summary>W₀(x)/v for v = ln(1 + 2x) from 0 to 712. One Halley step leaves 7.0e-17 of W₀.</summary>
    [MethodImpl(Jit.Inline)]
    public static T LambertGuess<T>(T v) where T : struct, ILanes<T>
    {
        T p = T.Fma(5.0184023601881044e-08, v, 3.0802766831451345e-05);
        p = T.Fma(p, v, 0.0023041560822595194);
        p = T.Fma(p, v, 0.01935440756413818);
        p = T.Fma(p, v, 0.10057184149370045);
        p = T.Fma(p, v, 0.38576235164552486);
        p = T.Fma(p, v, 0.50015416438061);
        T q = T.Fma(5.0202863921357066e-08, v, 3.122349111426631e-05);
        q = T.Fma(q, v, 0.0024921739762653636);
        q = T.Fma(q, v, 0.02943480618288499);
        q = T.Fma(q, v, 0.15663574890765375);
        q = T.Fma(q, v, 0.7732154986851396);
        q = T.Fma(q, v, 1.0);
        return p / q;
    }
}
