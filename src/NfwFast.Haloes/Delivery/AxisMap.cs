namespace NfwFast.Haloes;

/// <summary>From one coordinate of a vector to the value that the caller stores: origin + scale·x, rounded.</summary>
internal readonly struct AxisMap
{
    private readonly double origin, scale, least = double.NegativeInfinity, most = double.PositiveInfinity;

    /// <param name="layout">Gives the origin, the scale and the type.</param>
    /// <param name="axis">From 0 to 2.</param>
    /// <param name="box">If there is one, no value is rounded onto the image of its far face, or out of it.</param>
    public unsafe AxisMap(in VectorLayout layout, int axis, PeriodicBox box)
    {
        // Adding −0 changes no number, not even the sign of a zero.
        origin = layout.Transforms ? layout.Origin[axis] : -0.0;
        scale = layout.Scale;
        double nearFace = origin + (scale * box.Origin), farFace = origin + (scale * box.End);
        bool guardsNearFace = box.Origin != 0;
        if (farFace > nearFace)
        {
            least = guardsNearFace ? -LastUpTo(-nearFace, layout.IsSingle) : least;
            most = LastBelow(farFace, layout.IsSingle);
        }
        else if (farFace < nearFace)
        {
            least = -LastBelow(-farFace, layout.IsSingle);
            most = guardsNearFace ? LastUpTo(nearFace, layout.IsSingle) : most;
        }
    }

    /// <summary>The least value that is stored. It is exact in the layout's type, as the next one is.</summary>
    public double Least => least;

    public double Most => most;

    [MethodImpl(Jit.Loop)]
    public void Apply<T, TReal>(ReadOnlySpan<double> coordinates, Span<TReal> stored)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        T shift = origin, factor = scale, low = least, high = most;
        for (int i = 0; i < coordinates.Length; i += T.Count)
        {
            T value = shift + (factor * T.Load(coordinates, i));
            T.Max(T.Min(value, high), low).Store(stored, i);
        }
    }

    private static double LastBelow(double limit, bool inSingles) => LastUpTo(Math.BitDecrement(limit), inSingles);

    private static double LastUpTo(double limit, bool inSingles) =>
        !inSingles ? limit
        : (float)limit <= limit ? (float)limit
        : float.BitDecrement((float)limit);
}
