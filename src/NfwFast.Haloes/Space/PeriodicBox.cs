namespace NfwFast.Haloes;

/// <summary>
/// The coordinates from Origin up to Origin + Side, on each axis. A side of 0 means that there is no box.
/// </summary>
internal readonly record struct PeriodicBox(double Origin, double Side)
{
    public double End => Origin + Side;

    /// <summary>Leaves a value inside the box as it is.</summary>
    [MethodImpl(Jit.Loop)]
    public void Wrap<T>(Span<double> coordinates) where T : struct, ILanes<T>
    {
        T side = Side, inverse = 1 / Side, origin = Origin, end = End;
        for (int i = 0; i < coordinates.Length; i += T.Count)
        {
            T x = T.Load(coordinates, i);
            if (!T.All((x > origin) & (x < end)))
            {
                T nearestBoxes = T.Fma(x - origin, inverse, Binary64.Shifter) - Binary64.Shifter;
                T boxes = nearestBoxes - ((T.Fnma(nearestBoxes, side, x) < origin) & 1);
                T wrapped = T.Fnma(boxes, side, x);

                // A value just below the origin rounds up to the end, and becomes the origin.
                T.Select((wrapped > origin) & (wrapped < end), wrapped, origin).Store(coordinates, i);
            }
        }
    }
}
