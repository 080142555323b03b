namespace NfwFast;

/// <summary>
/// Expectations over the radius. Their closed forms cancel badly for small concentrations and thin shells,
/// so they are sums over Gauss–Legendre panels, in the height above the inner cut as a fraction of the shell's
/// thickness.
/// </summary>
internal static class Moments
{
    /// <summary>Stands for the logarithm of the density where a power is expected.</summary>
    private const int LogDensity = 0;

    public static double Mean(in FixedShape shape) => shape.Inner + (Thickness(shape) * Expectation(shape, 0, 1));

    public static double Variance(in FixedShape shape) => Thickness(shape) * Thickness(shape) * Central(shape, 2);

    public static double Skewness(in FixedShape shape) =>
        Central(shape, 3) / (Central(shape, 2) * Math.Sqrt(Central(shape, 2)));

    public static double ExcessKurtosis(in FixedShape shape) =>
        (Central(shape, 4) / (Central(shape, 2) * Central(shape, 2))) - 3;

    public static double Entropy(in FixedShape shape) => -Expectation(shape, 0, LogDensity);

    private static double Thickness(in FixedShape shape) => shape.Outer - shape.Inner;

    private static double Central(in FixedShape shape, int power) =>
        Expectation(shape, Expectation(shape, 0, 1), power);

    /// <summary>The panels double in width. The first is narrow, because r·ln r is not smooth at 0.</summary>
    private static double Expectation(in FixedShape shape, double centre, int power)
    {
        Shape<Scalar> scalar = shape.At<Scalar>(0);
        double thickness = Thickness(shape), sum = 0, total = 0;
        double smoothUpTo = Math.Min(1, (shape.Inner + (1 / shape.InverseScale)) / thickness);
        double first = smoothUpTo * (power == LogDensity ? 1e-6 : 1);
        for (double low = 0, high; low < 1; low = high)
        {
            high = Math.Min(1, (2 * low) + first);
            double panelSum = 0, panelTotal = 0;
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double height = low + ((high - low) * GaussLegendre.Nodes[i]), offset = height - centre;
                double r = shape.Inner + (thickness * height);
                double density = r * Pdf.PerRadius<Scalar>(scalar, r).Value;
                double weight = GaussLegendre.Weights[i] * (high - low) * density;
                panelSum += weight * power switch
                {
                    LogDensity => Logarithm<Scalar>.Of(density).Value.Value,
                    1 => offset,
                    2 => offset * offset,
                    3 => offset * offset * offset,
                    _ => offset * offset * offset * offset,
                };
                panelTotal += weight;
            }

            (sum, total) = (sum + panelSum, total + panelTotal);
        }

        return sum / total;
    }
}
