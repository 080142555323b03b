namespace NfwFast;

/// <summary>The parameters that a shape has besides its scale radius.</summary>
[Flags]
internal enum ShapeParameters
{
    None = 0,
    InnerSlope = 1,
    OuterSlope = 2,
    Alpha = 4,
    ConcentrationAndTaper = 8,
    SlopesAndAlpha = InnerSlope | OuterSlope | Alpha,
}

/// <summary>
/// A density with a formula. Each formula gives ln(x³ρ), the mass in a unit of ln x, at u = ln x. In that form nothing
/// overflows, and no large terms cancel.
/// </summary>
internal readonly unsafe struct NamedShape(
    delegate*<double, in ProfileParameters, double> formula, ShapeParameters parameters = ShapeParameters.None)
{
    public const string Names = "spheroid, nfw, hernquist, plummer, einasto, burkert, tapered_nfw";

    public ShapeParameters Parameters => parameters;

    public static NamedShape? Find(ReadOnlySpan<char> name) => name switch
    {
        "spheroid" => new(&Spheroid, ShapeParameters.SlopesAndAlpha),
        "nfw" => new(&Nfw),
        "hernquist" => new(&Hernquist),
        "plummer" => new(&Plummer),
        "einasto" => new(&Einasto, ShapeParameters.Alpha),
        "burkert" => new(&Burkert),
        "tapered_nfw" => new(&TaperedNfw, ShapeParameters.InnerSlope | ShapeParameters.ConcentrationAndTaper),
        _ => null,
    };

    public double LogMass(double u, in ProfileParameters values) => formula(u, values);

    private static double Spheroid(double u, in ProfileParameters p) =>
        Spheroid(u, p.InnerSlope, p.OuterSlope, p.Alpha);

    private static double Nfw(double u, in ProfileParameters p) => Spheroid(u, gamma: 1, beta: 3, alpha: 1);

    private static double Hernquist(double u, in ProfileParameters p) => Spheroid(u, gamma: 1, beta: 4, alpha: 1);

    private static double Plummer(double u, in ProfileParameters p) => Spheroid(u, gamma: 0, beta: 5, alpha: 2);

    private static double Einasto(double u, in ProfileParameters p) =>
        (3 * u) - (2 / p.Alpha * (Portable.Exp(p.Alpha * u) - 1));

    private static double Burkert(double u, in ProfileParameters p) => Math.Min(3 * u, 0) - Knee(u) - Knee(2 * u);

    /// <summary>
    /// Beyond x = c it is r^ε·e^(−r/rd), where ε keeps the slope continuous (Kazantzidis, Magorrian and Moore 2004).
    /// </summary>
    private static double TaperedNfw(double u, in ProfileParameters p)
    {
        double c = p.Concentration, edge = Portable.Log(c), beyond = u - edge;
        double within = Spheroid(Math.Min(u, edge), p.InnerSlope, beta: 3, alpha: 1);
        double rise = (3 - p.InnerSlope) / (1 + c);
        return beyond <= 0 ? within : within + (rise * beyond) - ((Portable.Exp(beyond) - 1 - beyond) / p.Taper);
    }

    private static double Spheroid(double u, double gamma, double beta, double alpha) =>
        ((3 - (u < 0 ? gamma : beta)) * u) + ((gamma - beta) / alpha * Knee(alpha * u));

    /// <summary>
    /// What ln(1 + eᵗ) has above its two asymptotes. Far from the knee it is lost in any sum's rounding.
    /// </summary>
    private static double Knee(double t) => Math.Abs(t) > 50 ? 0 : Portable.LogOfOnePlus(Portable.Exp(-Math.Abs(t)));
}
