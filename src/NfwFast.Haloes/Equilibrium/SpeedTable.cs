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

    [MethodImpl(Jit.Inline)]
    public static T Logit<T>(T u) where T : struct, ILanes<T> => Logarithm<T>.Of(u / (1 - u)).Value;

    /// <summary>From a logit to a place on an axis, from 0 to just under the last node.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Place<T>(T logit) where T : struct, ILanes<T> => T.Fma(logit / (Binary64.Abs(logit) + Knee), Spread, Middle);

    [MethodImpl(Jit.Loop)]
    public static void Fill<TSphere>(Span<float> table, in TSphere sphere, DistributionFunction f, Span<double> room) where TSphere : ISphere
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
            for (int i = 0; i < Side; i += Lanes128.Count)
            {
                Logarithm<Lanes128>.Of(Lanes128.Load(speeds, i)).Value.Store(speeds, i);
            }

            Rounding.ToSingle(speeds, table.Slice(row * Side, Side));
        }
    }

    /// <summary>Interpolates between the four nodes around a place.</summary>
    [MethodImpl(Jit.Inline)]
    public static double LogSpeed(ReadOnlySpan<float> table, double rowPlace, double columnPlace)
    {
        int row = double.ConvertToIntegerNative<int>(rowPlace), column = double.ConvertToIntegerNative<int>(columnPlace);
        ReadOnlySpan<float> cell = table.Slice((row * Side) + column, Side + 2);
        float across = (float)(columnPlace - column), down = (float)(rowPlace - row);
        float near = cell[0] + (across * (cell[1] - cell[0])), far = cell[Side] + (across * (cell[Side + 1] - cell[Side]));
        return near + (double)(down * (far - near));
    }

    private static double LogitAt(int node)
    {
        double squeezed = (node - Middle) / Spread;
        return Knee * squeezed / (1 - Math.Abs(squeezed));
    }
}
