using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Cli;

/// <summary>A sum, kept in double precision, that threads add chunks of doubles or floats to.</summary>
internal sealed class SharedSum
{
    private readonly Lock gate = new();

    public double Value { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<TReal>(ReadOnlySpan<TReal> values) where TReal : unmanaged
    {
        bool single = typeof(TReal) == typeof(float);
        ReadOnlySpan<Vector<TReal>> vectors = MemoryMarshal.Cast<TReal, Vector<TReal>>(values);
        Vector<double> a = default, b = default, c = default, d = default;
        int i = 0;
        for (; i < vectors.Length - 3; i += 4)
        {
            a += Doubles(vectors[i]);
            b += Doubles(vectors[i + 1]);
            c += Doubles(vectors[i + 2]);
            d += Doubles(vectors[i + 3]);
        }

        double sum = Vector.Sum(a + b + c + d);
        foreach (TReal value in values[(i * Vector<TReal>.Count)..])
        {
            sum += single ? Unsafe.BitCast<TReal, float>(value) : Unsafe.BitCast<TReal, double>(value);
        }

        lock (gate)
        {
            Value += sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Doubles<TReal>(Vector<TReal> values) => typeof(TReal) == typeof(float)
        ? Vector.WidenLower(values.As<TReal, float>()) + Vector.WidenUpper(values.As<TReal, float>())
        : values.As<TReal, double>();
}
