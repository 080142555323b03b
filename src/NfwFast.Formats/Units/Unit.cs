namespace NfwFast.Formats;

internal enum Dimension
{
    Length,
    Mass,
    Velocity,
}

/// <summary>What a stored number is multiplied by to give a physical one: a scale, and powers of h and of a.</summary>
/// <param name="Dimension">What it measures.</param>
/// <param name="Scale">In kpc, Msun or km/s.</param>
/// <param name="HPower">−1 for a unit such as Mpc/h.</param>
/// <param name="APower">1 for a comoving length and 0 for a physical one; null if the unit does not say.</param>
internal sealed record Unit(Dimension Dimension, double Scale, double HPower = 0, double? APower = null)
{
    public static readonly Unit KpcPerH = new(Dimension.Length, 1, -1), MpcPerH = new(Dimension.Length, 1000, -1);
    public static readonly Unit MsunPerH = new(Dimension.Mass, 1, -1), KmPerS = new(Dimension.Velocity, 1);

    /// <summary>The IAU's kiloparsec, and its nominal solar GM over CODATA 2018's G.</summary>
    public const double CentimetresPerKpc = 3.0856775814913673e21, GramsPerMsun = 1.988409870698051e33;

    public const double CentimetresPerKm = 1e5;

    /// <summary>
    /// Codes differ in the fourth digit of these constants, so a scale that near a power of ten is one.
    /// </summary>
    public static Unit FromCgs(Dimension dimension, double cgs, double hPower, double? aPower)
    {
        double scale = cgs / dimension switch
        {
            Dimension.Length => CentimetresPerKpc,
            Dimension.Mass => GramsPerMsun,
            _ => CentimetresPerKm,
        };
        double round = Math.Pow(10, Math.Round(Math.Log10(scale)));
        return new(dimension, Math.Abs((scale / round) - 1) < 1e-3 ? round : scale, hPower, aPower);
    }

    public override string ToString()
    {
        string multiple = Scale == 1 ? "" : $"{Scale:0.######e0} ";
        string name = (Dimension, Scale) switch
        {
            (Dimension.Length, 1e-3) => "pc",
            (Dimension.Length, 1000) => "Mpc",
            (Dimension.Length, _) => multiple + "kpc",
            (Dimension.Mass, _) => multiple + "Msun",
            _ => multiple + "km/s",
        };
        string h = HPower switch { 0 => "", -1 => "/h", _ => $" h^{HPower}" };
        return (Dimension, APower) switch
        {
            (Dimension.Length, 0) => $"physical {name}{h}",
            (Dimension.Length, 1) or (_, null or 0) => name + h,
            _ => $"{name}{h} a^{APower}",
        };
    }
}
