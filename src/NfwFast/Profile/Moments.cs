namespace NfwFast;

/// <summary>
/// The mean and variance of the radius. Their closed forms cancel badly for small concentrations and thin shells,
/// so they are sums of positive terms: Gauss–Legendre panels, over each of which 1 + x doubles.
/// </summary>
internal static class Moments
{
    public static double Mean(in FixedShape shape) => shape.Inner + Expectation(shape, 0, squared: false);

    public static double Variance(in FixedShape shape) => Expectation(shape, Expectation(shape, 0, squared: false), squared: true);

    /// <summary>The mean of h − centre, or of its square, where h is the height above the inner cut.</summary>
    private static double Expectation(in FixedShape shape, double centre, bool squared)
    {
        Shape<Scalar> scalar = shape.At<Scalar>(0);
        double thickness = shape.Outer - shape.Inner, sum = 0, total = 0;
        for (double low = 0, high; low < thickness; low = high)
        {
            high = Math.Min(thickness, (2 * low) + shape.Inner + (1 / shape.InverseScale));
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double height = low + ((high - low) * GaussLegendre.Nodes[i]), r = shape.Inner + height;
                double weight = GaussLegendre.Weights[i] * (high - low) * (r * Pdf.PerRadius<Scalar>(scalar, r).Value);
                sum += weight * (height - centre) * (squared ? height - centre : 1);
                total += weight;
            }
        }

        return sum / total;
    }
}
