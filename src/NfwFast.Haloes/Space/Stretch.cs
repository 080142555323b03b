using Vector = (double X, double Y, double Z);

namespace NfwFast.Haloes;

/// <summary>The linear map from a sphere to an ellipsoid: the images of the three coordinate axes.</summary>
internal readonly record struct Stretch(Vector Major, Vector Intermediate, Vector Minor)
{
    public static Refusal? Create(double bToA, double cToA, Vector majorAxis, Vector? intermediateAxis, out Stretch stretch)
    {
        Vector major = Unit(majorAxis);
        Vector hint = Unit(intermediateAxis ?? MostAcross(major));
        Vector normal = Cross(major, hint), minor = Unit(normal);
        stretch = new(major, Times(Cross(minor, major), bToA), Times(minor, cToA));
        return Refusal.Outside(bToA, double.Epsilon, 1, nameof(bToA), "above 0 and at most 1")
            ?? Refusal.Outside(cToA, double.Epsilon, bToA, nameof(cToA), "above 0 and at most the intermediate axis's ratio")
            ?? Refusal.Outside(Length(major), 0.5, 2, nameof(majorAxis), "finite and not zero")
            ?? Refusal.Outside(Length(normal), 1e-6, 2, nameof(intermediateAxis), "finite, not zero and not along the major axis");
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(Workspace work) where T : struct, ILanes<T>
    {
        (Vector a, Vector b, Vector c) = this;
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T x = work.Load<T>(Slot.X, i), y = work.Load<T>(Slot.Y, i), z = work.Load<T>(Slot.Z, i);
            work.Store(Slot.X, i, T.Fma(x, a.X, T.Fma(y, b.X, z * c.X)));
            work.Store(Slot.Y, i, T.Fma(x, a.Y, T.Fma(y, b.Y, z * c.Y)));
            work.Store(Slot.Z, i, T.Fma(x, a.Z, T.Fma(y, b.Z, z * c.Z)));
        }
    }

    private static Vector MostAcross(Vector v) =>
        Math.Abs(v.X) <= Math.Min(Math.Abs(v.Y), Math.Abs(v.Z)) ? (1, 0, 0) : Math.Abs(v.Y) <= Math.Abs(v.Z) ? (0, 1, 0) : (0, 0, 1);

    /// <summary>Divides by the largest part first, so that the squares neither overflow nor vanish.</summary>
    private static Vector Unit(Vector v)
    {
        double largest = Math.Max(Math.Abs(v.X), Math.Max(Math.Abs(v.Y), Math.Abs(v.Z)));
        v = (v.X / largest, v.Y / largest, v.Z / largest);
        return Times(v, 1 / Length(v));
    }

    private static double Length(Vector v) => Math.Sqrt((v.X * v.X) + (v.Y * v.Y) + (v.Z * v.Z));

    private static Vector Times(Vector v, double factor) => (v.X * factor, v.Y * factor, v.Z * factor);

    private static Vector Cross(Vector a, Vector b) => ((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));
}
