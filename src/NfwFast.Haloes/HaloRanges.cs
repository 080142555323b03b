namespace NfwFast.Haloes;

/// <summary>The values that a quantity may have.</summary>
/// <param name="Least">The smallest.</param>
/// <param name="Most">The largest.</param>
/// <param name="Rule">The same in words, to follow "must be".</param>
public readonly record struct ValueRange(double Least, double Most, string Rule)
{
    /// <summary>False for NaN.</summary>
    /// <param name="value">Any number.</param>
    [MethodImpl(Jit.Inline)]
    public bool Contains(double value) => value >= Least && value <= Most;

    [MethodImpl(Jit.Inline)]
    internal Refusal? Check(double value, string parameter) => Refusal.Outside(value, Least, Most, parameter, Rule);
}

/// <summary>The ranges that this library holds haloes to, for a program that wants to check its input first.</summary>
public static class HaloRanges
{
    /// <summary>The virial radius over the scale radius.</summary>
    public static ValueRange Concentration => new(FixedShape.MinRatio, FixedShape.MaxRatio, FixedShape.RatioRule);

    /// <summary>a = 1/(1 + z).</summary>
    public static ValueRange ScaleFactor => new(1e-6, 1e6, "from 1e-6 to 1e6");

    /// <summary>In km/s/Mpc. The range tells 70 from h = 0.7.</summary>
    public static ValueRange HubbleConstant => new(10, 1000, "from 10 to 1000 km/s/Mpc");

    /// <summary>H(z), in km/s/Mpc. The range tells it from H(z)/H₀ near today.</summary>
    public static ValueRange HubbleParameter => new(10, 1e12, "from 10 to 1e12 km/s/Mpc");

    /// <summary>The outer radius of a halo's points, in virial radii.</summary>
    public static ValueRange OuterRadius => new(1e-6, 1e6, "from 1e-6 to 1e6 virial radii");

    /// <summary>The points' dispersion over their halo's.</summary>
    public static ValueRange VelocityBias => new(0, 1e6, "from 0 to 1e6");

    /// <summary>Today's matter density, in a flat cosmology.</summary>
    public static ValueRange OmegaMatter => new(1e-3, 1, "from 0.001 to 1");

    /// <summary>The intermediate axis over the major.</summary>
    public static ValueRange BToA => new(double.Epsilon, 1, "above 0 and at most 1");

    /// <summary>The minor axis over the major.</summary>
    /// <param name="bToA">The same halo's intermediate axis over its major.</param>
    public static ValueRange CToA(double bToA) =>
        new(double.Epsilon, bToA, "above 0 and at most the intermediate axis's ratio");
}
