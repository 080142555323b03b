using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast.Benchmarks;

/// <summary><see cref="AcceptReject"/> in lanes of floats, on the engine's float uniforms.</summary>
internal sealed unsafe class AcceptReject32(float c)
{
    private const int Pairs = 2048;

    /// <summary>For each mask of eight lanes, the permutation that moves the kept ones to the front.</summary>
    private static readonly Vector256<int>[] Packings = [.. Enumerable.Range(0, 256).Select(Packing)];

    private readonly float[] uniforms = new float[2 * Pairs];

    public void Sample(Span<float> radii, RandomStream random)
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

    private static Vector256<int> Packing(int mask) =>
        Vector256.Create<int>([.. Enumerable.Range(0, 8).OrderByDescending(lane => (mask >> lane) & 1)]);

    private int Keep(Span<float> destination)
    {
        nint kept = 0;
        fixed (float* q = uniforms, next = destination)
        fixed (Vector256<int>* packings = Packings)
        {
            float* y = q + Pairs;
            float scale = c, peak = 4 * c;
            for (nint i = 0; i < Pairs; i += Vector512.IsHardwareAccelerated ? 16 : 8)
            {
                if (Vector512.IsHardwareAccelerated)
                {
                    Vector512<float> radius = Vector512.Load(q + i);
                    var x1 = Vector512.FusedMultiplyAdd(radius, Vector512.Create(scale), Vector512<float>.One);
                    Vector512<float> under = Vector512.LessThan(Vector512.Load(y + i) * x1 * x1, radius * peak);
                    Avx512F.Compress(radius, under, radius).Store(next + kept);
                    kept += BitOperations.PopCount(under.ExtractMostSignificantBits());
                }
                else
                {
                    Vector256<float> radius = Vector256.Load(q + i);
                    var x1 = Vector256.FusedMultiplyAdd(radius, Vector256.Create(scale), Vector256<float>.One);
                    Vector256<float> isUnder = Vector256.LessThan(Vector256.Load(y + i) * x1 * x1, radius * peak);
                    uint under = isUnder.ExtractMostSignificantBits();
                    Vector256.ShuffleNative(radius, packings[under]).Store(next + kept);
                    kept += BitOperations.PopCount(under);
                }
            }
        }

        return (int)kept;
    }
}
