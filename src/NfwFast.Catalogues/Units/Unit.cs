namespace NfwFast.Catalogues;

internal enum Dimension
{
    Length,
    Mass,
    Velocity,
    Density,
}

/// <summary>A kind of column that has a unit of its own.</summary>
internal enum Quantity
{
    Position,
    Radius,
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

    /// <summary>Whether the stored number is the logarithm to base 10 of a value in this unit.</summary>
    public bool IsLogarithm { get; init; }

    /// <summary>
    /// Codes differ in the fourth digit of these constants, so a scale that near a power of ten is one.
    /// </summary>
    public static Unit FromCgs(Dimension dimension, CgsUnit cgs)
    {
        double scale = cgs.Factor / dimension switch
        {
            Dimension.Length => Cgs.CentimetresPerKpc,
            Dimension.Mass => Cgs.GramsPerMsun,
            _ => Cgs.CentimetresPerKm,
        };
        double round = Math.Pow(10, Math.Round(Math.Log10(scale)));
        return new(dimension, Math.Abs((scale / round) - 1) < 1e-3 ? round : scale, cgs.HPower, cgs.APower);
    }

    public static Dimension DimensionOf(Quantity quantity) => quantity switch
    {
        Quantity.Mass => Dimension.Mass,
        Quantity.Velocity => Dimension.Velocity,
        _ => Dimension.Length,
    };

    /// <summary>With every digit, and the frame of a length, so that it is read back as the same unit.</summary>
    public string Exactly() =>
        (Dimension == Dimension.Length && APower == 1 ? "comoving " : "") + WithMultiple($"{Scale:R} ");

    public override string ToString() => WithMultiple($"{Scale:0.######e0} ");

    private string WithMultiple(string scale)
    {
        string multiple = Scale == 1 ? "" : scale;
        string name = (Dimension, Scale) switch
        {
            (Dimension.Length, 1e-3) => "pc",
            (Dimension.Length, 1000) => "Mpc",
            (Dimension.Length, _) => multiple + "kpc",
            (Dimension.Mass, _) => (IsLogarithm ? "log10 " : "") + multiple + "Msun",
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
