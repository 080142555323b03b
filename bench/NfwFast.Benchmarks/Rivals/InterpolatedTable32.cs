using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast.Benchmarks;

/// <summary>
/// <see cref="InterpolatedTable"/> in lanes of floats, on the engine's float uniforms. One load of eight bytes brings a
/// cell's intercept and slope, which beats the gather instruction. Lengths must be multiples of 8.
/// </summary>
internal sealed unsafe class InterpolatedTable32(double c)
{
    private const int Batch = 4096;

    private readonly float[] lines =
        [.. MemoryMarshal.Cast<Vector128<double>, double>(InterpolatedTable.Lines(c)).ToArray().Select(x => (float)x)];

    private readonly int[] cells = new int[Batch];

    public void Sample(Span<float> radii, RandomStream random)
    {
        for (int start = 0; start < radii.Length; start += Batch)
        {
            Span<float> batch = radii.Slice(start, Math.Min(Batch, radii.Length - start));
            random.FillUniform(batch, start);
            Quantile(batch);
        }
    }

    public void Quantile(Span<float> pThenRadii)
    {
        for (int start = 0; start < pThenRadii.Length; start += Batch)
        {
            Interpolate(pThenRadii.Slice(start, Math.Min(Batch, pThenRadii.Length - start)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> TwoLines(float* lines, int* cells)
    {
        double* pairs = (double*)lines;
        return Sse2.LoadHigh(Sse2.LoadScalarVector128(pairs + (uint)cells[0]), pairs + (uint)cells[1]).AsSingle();
    }

    private void Interpolate(Span<float> batch)
    {
        fixed (float* values = batch, line = lines)
        fixed (int* cell = cells)
        {
            for (nint i = 0; i + 8 <= batch.Length; i += 8)
            {
                Vector256<float> s = Vector256.Sqrt(Vector256.Load(values + i));
                s.Store(values + i);
                Avx.ConvertToVector256Int32WithTruncation(s * InterpolatedTable.Cells).Store(cell + i);
            }

            for (nint i = 0; i + 8 <= batch.Length; i += 8)
            {
                var first = Vector256.Create(TwoLines(line, cell + i), TwoLines(line, cell + i + 4));
                var second = Vector256.Create(TwoLines(line, cell + i + 2), TwoLines(line, cell + i + 6));
                Vector256<float> intercept = Avx.Shuffle(first, second, 0b10_00_10_00);
                Vector256<float> slope = Avx.Shuffle(first, second, 0b11_01_11_01), s = Vector256.Load(values + i);
                (s * Vector256.FusedMultiplyAdd(slope, s, intercept)).Store(values + i);
            }
        }
    }
}
