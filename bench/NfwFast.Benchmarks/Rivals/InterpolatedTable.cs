using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast.Benchmarks;

/// <summary>
/// A table of the quantile for one concentration, small enough for the L1 cache. It interpolates q/√p linearly in √p,
/// which is smooth at the cusp. Its set-up is not timed, and lengths must be multiples of 4.
/// </summary>
internal sealed unsafe class InterpolatedTable(double c)
{
    public const int Cells = 1024;

    private const int Batch = 2048;

    private readonly Vector128<double>[] lines = Lines(c);

    /// <summary>The intercept and the slope of each cell. The last one serves p = 1.</summary>
    public static Vector128<double>[] Lines(double c)
    {
        var lines = new Vector128<double>[Cells + 1];
        var halo = new NfwDistribution(c);
        double Ratio(double s) => halo.Quantile(s * s) / s;
        for (int cell = 0; cell <= Cells; cell++)
        {
            double low = Math.Max(Math.Min(cell, Cells - 1), 1e-30) / Cells,
                high = low + (1.0 / Cells),
                slope = (Ratio(high) - Ratio(low)) * Cells;
            lines[cell] = Vector128.Create(Ratio(low) - (slope * low), slope);
        }

        return lines;
    }

    public void Sample(Span<double> radii, RandomStream random)
    {
        for (int start = 0; start < radii.Length; start += Batch)
        {
            Span<double> batch = radii.Slice(start, Math.Min(Batch, radii.Length - start));
            random.FillUniform(batch, start);
            Quantile(batch, batch);
        }
    }

    public void Quantile(ReadOnlySpan<double> p, Span<double> radii)
    {
        fixed (
            double* from = p,
                to = radii
        )
        fixed (Vector128<double>* line = lines)
        {
            for (nint i = 0; i + 4 <= p.Length; i += 4)
            {
                Vector256<double> s = Vector256.Sqrt(Vector256.Load(from + i));
                Vector128<ulong> cells = Avx.ConvertToVector128Int32WithTruncation(s * Cells).AsUInt64();
                (ulong first, ulong second) = (cells[0], cells[1]);
                Vector256<double> even = Vector256.Create(line[(uint)first], line[(uint)second]),
                    odd = Vector256.Create(line[first >> 32], line[second >> 32]);
                (s * Vector256.FusedMultiplyAdd(Avx.UnpackHigh(even, odd), s, Avx.UnpackLow(even, odd))).Store(to + i);
            }
        }
    }
}
