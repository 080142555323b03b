using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast.Benchmarks;

/// <summary>
/// Throws points into the box under the PDF's peak and keeps those under the curve: y·(1 + x)² &lt; 4x, for c ≥ 1.
/// It has no branch on the outcome, and takes its uniforms from the engine's stream.
/// </summary>
internal sealed unsafe class AcceptReject(double c)
{
    private const int Pairs = 1024;

    /// <summary>For each mask of four lanes, the permutation that moves the kept ones to the front.</summary>
    private static readonly Vector256<int>[] Packings =
    [
        .. Enumerable
            .Range(0, 16)
            .Select(mask =>
                Vector256.Create<int>([.. Enumerable.Range(0, 8).OrderByDescending(half => (mask >> (half / 2)) & 1)])
            ),
    ];

    private readonly double[] uniforms = new double[2 * Pairs];

    public void Sample(Span<double> radii, RandomStream random)
    {
        for (long start = 0; !radii.IsEmpty; start += uniforms.Length)
        {
            random.FillUniform(uniforms, start);
            bool hasRoom = radii.Length >= Pairs;
            int kept = Math.Min(radii.Length, Keep(hasRoom ? radii : uniforms));
            uniforms.AsSpan(0, hasRoom ? 0 : kept).CopyTo(radii);
            radii = radii[kept..];
        }
    }

    private int Keep(Span<double> destination)
    {
        nint kept = 0;
        fixed (
            double* q = uniforms,
                next = destination
        )
        fixed (Vector256<int>* packings = Packings)
        {
            double* y = q + Pairs;
            double scale = c,
                peak = 4 * c;
            for (nint i = 0; i < Pairs; i += Vector512.IsHardwareAccelerated ? 8 : 4)
            {
                if (Vector512.IsHardwareAccelerated)
                {
                    Vector512<double> radius = Vector512.Load(q + i),
                        x1 = Vector512.FusedMultiplyAdd(radius, Vector512.Create(scale), Vector512<double>.One);
                    Vector512<double> under = Vector512.LessThan(Vector512.Load(y + i) * x1 * x1, radius * peak);
                    Avx512F.Compress(radius, under, radius).Store(next + kept);
                    kept += BitOperations.PopCount(under.ExtractMostSignificantBits());
                }
                else
                {
                    Vector256<double> radius = Vector256.Load(q + i),
                        x1 = Vector256.FusedMultiplyAdd(radius, Vector256.Create(scale), Vector256<double>.One);
                    uint under = Vector256
                        .LessThan(Vector256.Load(y + i) * x1 * x1, radius * peak)
                        .ExtractMostSignificantBits();
                    Vector256.ShuffleNative(radius.AsInt32(), packings[under]).AsDouble().Store(next + kept);
                    kept += BitOperations.PopCount(under);
                }
            }
        }

        return (int)kept;
    }
}
