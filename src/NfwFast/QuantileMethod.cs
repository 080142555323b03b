namespace NfwFast;

/// <summary>How a radius is found. The first two are right to 1e-15, and each has last bits of its own.</summary>
public enum QuantileMethod
{
    /// <summary>A guess and one Halley step. It covers every halo with no set-up, and is the default.</summary>
    Halley,

    /// <summary>
    /// One polynomial, over twice as fast at usual concentrations. It reaches haloes with no inner radius and an outer
    /// radius of up to 51 scale radii. Any other gets the Halley method's result.
    /// </summary>
    Polynomial,

    /// <summary>
    /// A polynomial in single precision, right to 4e-7 and over twice as fast again. It draws from the stream's floats,
    /// and every result is a float, even in a double. A halo that <see cref="Polynomial"/> does not cover gets the
    /// Halley method's quantile of the same uniform, rounded.
    /// </summary>
    Polynomial32,

    /// <summary>
    /// The Lambert form in single precision, right to 1e-6. It draws from the stream's floats, and every result is a
    /// float, even in a double. An outer radius past 1000 scale radii gets Halley's quantile of the same uniform,
    /// rounded.
    /// </summary>
    Lambert32,

    /// <summary>
    /// Tables of polynomials. They support any <see cref="RadialProfile"/>, and are the fastest way to doubles where
    /// each element has its own NFW profile. NFW is right to 1e-13, and past 1000 scale radii gets the Halley method's
    /// result.
    /// </summary>
    Table,

    /// <summary>
    /// The same in single precision, right to 1e-6. It draws from the stream's floats, and every result is a float,
    /// even in a double.
    /// </summary>
    Table32,
}
