using Vector = (double X, double Y, double Z);

namespace NfwFast.Haloes;

/// <summary>The linear map from a sphere to an ellipsoid: the images of the three coordinate axes.</summary>
internal readonly record struct Stretch(Vector Major, Vector Intermediate, Vector Minor)
{
    public static Refusal? Create(double bToA, double cToA, Vector majorAxis, Vector? intermediateAxis, out Stretch map)
    {
        const string RatioRule = "above 0 and at most the intermediate axis's ratio";
        const string AcrossRule = "finite, not zero and not along the major axis";
        Vector major = Unit(majorAxis);
        Vector hint = Unit(intermediateAxis ?? MostAcross(major));
        Vector normal = Cross(major, hint), minor = Unit(normal);
        map = new(major, Times(Cross(minor, major), bToA), Times(minor, cToA));
        return Refusal.Outside(bToA, double.Epsilon, 1, nameof(bToA), "above 0 and at most 1")
            ?? Refusal.Outside(cToA, double.Epsilon, bToA, nameof(cToA), RatioRule)
            ?? Refusal.Outside(Length(major), 0.5, 2, nameof(majorAxis), "finite and not zero")
            ?? Refusal.Outside(Length(normal), 1e-6, 2, nameof(intermediateAxis), AcrossRule);
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T, TReal>(Vectors<TReal> offsets, int count) where T : struct, ILanes<T> where TReal : unmanaged
    {
        Triple<T> major = InLanes<T>(Major), intermediate = InLanes<T>(Intermediate), minor = InLanes<T>(Minor);
        for (int i = 0; i < count; i += T.Count)
        {
            Triple<T> round = offsets.Load<T>(i);
            offsets.Store(i, (round.Z * minor).Plus(round.Y, intermediate).Plus(round.X, major));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Triple<T> InLanes<T>(Vector v) where T : struct, ILanes<T> => new(v.X, v.Y, v.Z);

    private static Vector MostAcross(Vector v) =>
        Math.Abs(v.X) <= Math.Min(Math.Abs(v.Y), Math.Abs(v.Z)) ? (1, 0, 0)
        : Math.Abs(v.Y) <= Math.Abs(v.Z) ? (0, 1, 0)
        : (0, 0, 1);

    /// <summary>Divides by the largest part first, so that the squares neither overflow nor vanish.</summary>
    private static Vector Unit(Vector v)
    {
        double largest = Math.Max(Math.Abs(v.X), Math.Max(Math.Abs(v.Y), Math.Abs(v.Z)));
        v = (v.X / largest, v.Y / largest, v.Z / largest);
        return Times(v, 1 / Length(v));
    }

    private static double Length(Vector v) => Math.Sqrt((v.X * v.X) + (v.Y * v.Y) + (v.Z * v.Z));

    private static Vector Times(Vector v, double factor) => (v.X * factor, v.Y * factor, v.Z * factor);

    private static Vector Cross(Vector a, Vector b) =>
        ((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));
}
