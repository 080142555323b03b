using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// ln v over the two uniforms that pick a particle's radius and its speed. Each axis is the uniform's logit, in which
/// every tail is nearly straight, squeezed so that the nodes crowd where the particles are.
/// </summary>
internal static class SpeedTable
{
    public const int Side = 512;

    /// <summary>The doubles that <see cref="Fill"/> works in.</summary>
    public const int Room = SpeedLaw.Room + (2 * Side);

    /// <summary>Just above the logit of the most extreme uniform, 53·ln 2.</summary>
    public const double LogitLimit = 36.75;

    /// <summary>Half of the nodes lie within about this logit of the median.</summary>
    private const double Knee = 8;

    private const double Middle = (Side - 1) / 2.0, Spread = Middle * (LogitLimit + Knee) / LogitLimit;

    /// <summary>An entry is ln v in fixed point, on a scale that starts at the least value and spans the range.</summary>
    private const double LeastLog = -48, LogRange = 64, WordRange = 1L << 32;

    /// <summary>1.5·2⁵². Adding it rounds a number to an integer, and leaves that in the lowest bits.</summary>
    private const double Rounder = 3L << 51;

    /// <summary>ln(u/(1 − u)) of each uniform.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Logits<T>(Workspace work, Slot uniforms, Slot logits) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T u = work.Load<T>(uniforms, i);
            work.Store(logits, i, u / (1 - u));
        }

        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(logits, i, Logarithm<T>.Of(work.Load<T>(logits, i)).Roughly);
        }
    }

    [MethodImpl(Jit.Loop)]
    public static void Fill<TSphere>(Span<uint> table, in TSphere sphere, DistributionFunction f, Span<double> room) where TSphere : ISphere
    {
        Span<double> odds = room.Slice(SpeedLaw.Room, Side), speeds = room.Slice(SpeedLaw.Room + Side, Side);
        for (int node = 0; node < Side; node++)
        {
            odds[node] = Portable.Exp(LogitAt(node));
        }

        for (int row = 0; row < Side; row++)
        {
            odds.CopyTo(speeds);
            new SpeedLaw(f, sphere.At(sphere.RadiusAt(LogitAt(row))).Potential, room).Invert(speeds);
            for (int i = 0; i < Side; i++)
            {
                table[(row * Side) + i] = (uint)((Logarithm<Scalar>.Of(speeds[i]).Value.Value - LeastLog) * (WordRange / LogRange));
            }
        }
    }

    /// <summary>Replaces the logits of the speeds' uniforms, in <see cref="Slot.C"/>, by the speeds at the radii in <see cref="Slot.Logit"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T>(ReadOnlySpan<uint> table, Workspace work, double unit) where T : struct, ILanes<T>
    {
        Locate<T>(work);

        // Two neighbours in a row come with one load. Nothing here waits for a load, so the cache misses overlap.
        Span<double> near = work[Slot.X], far = work[Slot.C];
        for (int i = 0; i < near.Length; i++)
        {
            ReadOnlySpan<byte> cell = MemoryMarshal.AsBytes(table.Slice((int)BitConverter.DoubleToInt64Bits(near[i]), Side + 2));
            near[i] = MemoryMarshal.Read<double>(cell);
            far[i] = MemoryMarshal.Read<double>(cell[(Side * sizeof(uint))..]);
        }

        Interpolate<T>(work, unit);
    }

    /// <summary>X gets the number of each cell in its lowest bits, and Y and Z how far down and across it the particle lies.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Locate<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T down = Place(work.Load<T>(Slot.Logit, i)), across = Place(work.Load<T>(Slot.C, i));
            T row = down - 0.5 + Rounder - Rounder, column = across - 0.5 + Rounder - Rounder;
            work.Store(Slot.X, i, T.Fma(row, Side, column) + Rounder);
            work.Store(Slot.Y, i, down - row);
            work.Store(Slot.Z, i, across - column);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Interpolate<T>(Workspace work, double unit) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T across = work.Load<T>(Slot.Z, i), near = Between(work.Load<T>(Slot.X, i), across), far = Between(work.Load<T>(Slot.C, i), across);
            work.Store(Slot.C, i, T.Fnma(T.Fma(work.Load<T>(Slot.Y, i), far - near, near), LogRange, -LeastLog));
        }

        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(Slot.C, i, Decay<T>.Of(work.Load<T>(Slot.C, i)) * unit);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Between<T>(T pair, T across) where T : struct, ILanes<T>
    {
        T left = Draws.Bottom(pair, 32);
        return T.Fma(across, Draws.Top(pair, 32) - left, left);
    }

    /// <summary>From a logit to a place on an axis, from just over the first node to just under the last.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Place<T>(T logit) where T : struct, ILanes<T> => T.Fma(logit / (Binary64.Abs(logit) + Knee), Spread, Middle);

    private static double LogitAt(int node)
    {
        double squeezed = (node - Middle) / Spread;
        return Knee * squeezed / (1 - Math.Abs(squeezed));
    }
}
