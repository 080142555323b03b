using System.Runtime.InteropServices;

namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// ln v over the two uniforms that pick a particle's radius and its speed. Each axis is the uniform's logit, in which
/// every tail is nearly straight, squeezed so that the nodes crowd where the particles are.
/// </summary>
internal struct SpeedTable
{
    /// <summary>Just above the logit of the most extreme uniform, 53·ln 2.</summary>
    public const double LogitLimit = 36.75;

    private const int Side = 512;

    /// <summary>Half of the nodes lie within about this logit of the median.</summary>
    private const double Knee = 8;

    private const double Middle = (Side - 1) / 2.0, Spread = Middle * (LogitLimit + Knee) / LogitLimit;

    /// <summary>
    /// An entry is ln v in fixed point, on a scale that starts at the least value and spans the range.
    /// </summary>
    private const double LeastLog = -48, LogRange = 64, WordRange = 1L << 32;

    /// <summary>1.5·2⁵². Adding it rounds a number to an integer, and leaves that in the lowest bits.</summary>
    private const double Rounder = 3L << 51;

    private Entries entries;

    [MethodImpl(Jit.Loop)]
    public void Fill<T, TSphere>(ref TSphere sphere, in DistributionFunction f, ref SpeedLaw law)
        where T : struct, ILanes<T>
        where TSphere : struct, ISphere
    {
        Span<double> odds = stackalloc double[Side], speeds = stackalloc double[Side];
        Span<double> potentials = stackalloc double[Side];
        for (int node = 0; node < Side; node++)
        {
            odds[node] = Portable.Exp(LogitAt(node));
            potentials[node] = sphere.At(sphere.RadiusAt(LogitAt(node))).Potential;
        }

        for (int row = 0; row < Side; row++)
        {
            law.Set<T>(f, potentials[row], sphere.Orbits.Beta);
            law.Invert(odds, speeds);
            double fastest = sphere.IsPlain ? double.PositiveInfinity : SafeSpeed(potentials, row);
            for (int i = Side - 1; i >= 0 && speeds[i] > fastest; i--)
            {
                speeds[i] = fastest;
            }

            Encode<T>(speeds, ((Span<uint>)entries).Slice(row * Side, Side));
        }
    }

    /// <summary>The speeds, in a unit, of the particles whose two uniforms have the given logits.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Find<T>(
        ReadOnlySpan<double> radiusLogits, ReadOnlySpan<double> speedLogits, double unit, Span<double> speeds)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 5)], speeds.Length);
        Span<double> cells = scratch.Take(), down = scratch.Take(), across = scratch.Take();
        Span<double> nearPairs = scratch.Take(), farPairs = scratch.Take();
        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            T rowPlace = Place(T.Load(radiusLogits, i)), columnPlace = Place(T.Load(speedLogits, i));
            T row = Floor(rowPlace), column = Floor(columnPlace);
            (T.Fma(row, Side, column) + Rounder).Store(cells, i);
            (rowPlace - row).Store(down, i);
            (columnPlace - column).Store(across, i);
        }

        LookUp(MemoryMarshal.Cast<double, long>(cells), nearPairs, farPairs);
        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            T near = Between(T.Load(nearPairs, i), T.Load(across, i));
            T far = Between(T.Load(farPairs, i), T.Load(across, i));
            T minusLog = T.Fnma(T.Fma(T.Load(down, i), far - near, near), LogRange, -LeastLog);
            minusLog.Store(speeds, i);
        }

        Decode<T>(speeds, unit);
    }

    /// <summary>
    /// The escape speed, less four times what its logarithm sags between rows. Near a black hole, speeds come so close
    /// to it that a straight line between rows would pass it.
    /// </summary>
    private static double SafeSpeed(ReadOnlySpan<double> potentials, int row)
    {
        int middle = Math.Clamp(row, 1, Side - 2);
        double bend = potentials[middle - 1] * potentials[middle + 1] / (potentials[middle] * potentials[middle]);
        return Math.Sqrt(2 * potentials[row] / Math.Sqrt(Math.Max(bend, 1))) * (1 - 1e-6);
    }

    [MethodImpl(Jit.Loop)]
    private static void Encode<T>(Span<double> speeds, Span<uint> row) where T : struct, ILanes<T>
    {
        for (int i = 0; i < Side; i += T.Count)
        {
            T log = Logarithm<T>.Of(T.Load(speeds, i)).Value;
            ((log - LeastLog) * (WordRange / LogRange)).Store(speeds, i);
        }

        for (int i = 0; i < Side; i++)
        {
            row[i] = (uint)speeds[i];
        }
    }

    /// <summary>Replaces −ln v by v in the unit.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Decode<T>(Span<double> speeds, double unit) where T : struct, ILanes<T>
    {
        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            (Exp<T>.OfMinus(T.Load(speeds, i)) * unit).Store(speeds, i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Floor<T>(T place) where T : struct, ILanes<T> => place - 0.5 + Rounder - Rounder;

    [MethodImpl(Jit.Inline)]
    private static T Between<T>(T pair, T across) where T : struct, ILanes<T>
    {
        T left = Draws.Bottom(pair, 32);
        return T.Fma(across, Draws.Top(pair, 32) - left, left);
    }

    /// <summary>From a logit to a place on an axis, from just over the first node to just under the last.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Place<T>(T logit) where T : struct, ILanes<T> =>
        T.Fma(logit / (Binary64.Abs(logit) + Knee), Spread, Middle);

    private static double LogitAt(int node)
    {
        double squeezed = (node - Middle) / Spread;
        return Knee * squeezed / (1 - Math.Abs(squeezed));
    }

    /// <summary>Two neighbours in a row come with one load. Nothing waits for one, so cache misses overlap.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly void LookUp(ReadOnlySpan<long> cells, Span<double> nearPairs, Span<double> farPairs)
    {
        ReadOnlySpan<uint> table = entries;
        for (int i = 0; i < cells.Length; i++)
        {
            ReadOnlySpan<byte> cell = MemoryMarshal.AsBytes(table.Slice((int)cells[i], Side + 2));
            nearPairs[i] = MemoryMarshal.Read<double>(cell);
            farPairs[i] = MemoryMarshal.Read<double>(cell[(Side * sizeof(uint))..]);
        }
    }

    [InlineArray(Side * Side)]
    private struct Entries
    {
        private uint first;
    }
}
