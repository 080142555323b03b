namespace NfwFast.Haloes;

/// <summary>Wraps coordinates into [0, side).</summary>
internal static class PeriodicBox
{
    /// <summary>Leaves a value inside the box as it is.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Wrap<T>(Span<double> coordinates, double side) where T : struct, ILanes<T>
    {
        T length = side, inverse = 1 / side;
        for (int i = 0; i < coordinates.Length; i += T.Count)
        {
            T x = T.Load(coordinates, i);
            T boxes = T.Fma(x, inverse, Binary64.Shifter) - Binary64.Shifter;
            T nearest = T.Fnma(boxes, length, x);
            T wrapped = nearest + ((nearest < 0) & length);

            // A tiny negative value rounds up to the side, and becomes 0.
            ((wrapped < length) & wrapped).Store(coordinates, i);
        }
    }
}
