namespace NfwFast.Haloes;

/// <summary>
/// Where the caller keeps some vectors, and in what form: each gets origin + scale·v.
/// It is C's nfwfast_vectors after its size, so a new field goes at the end and has eight bytes.
/// </summary>
internal unsafe struct VectorLayout : IDefaults<VectorLayout>
{
    public const long Float64 = 0, Float32 = 1;

    public byte* X, Y, Z;
    public long Stride;
    public long Type;
    public fixed double Origin[3];
    public double Scale;

    /// <summary>Few enough that no address overflows.</summary>
    private const double MostBytes = 1L << 60;

    /// <summary>The layout of vectors that are not wanted.</summary>
    public static VectorLayout Defaults => new() { Stride = 3 * sizeof(double), Scale = 1 };

    public readonly bool IsWanted => X is not null;

    public readonly bool IsSingle => Type == Float32;

    public readonly int ItemSize => IsSingle ? sizeof(float) : sizeof(double);

    /// <summary>Whether it holds x, y and z of each vector in turn, and nothing else.</summary>
    public readonly bool IsPacked => Y == X + ItemSize && Z == Y + ItemSize && Stride == 3 * ItemSize;

    /// <summary>Whether the origin or the scale changes the values.</summary>
    public readonly bool Transforms => Scale != 1 || Origin[0] != 0 || Origin[1] != 0 || Origin[2] != 0;

    /// <summary>The largest component that stays finite in the caller's type.</summary>
    public readonly double LargestComponent => (LargestStored - LargestOrigin) / Math.Abs(Scale);

    private readonly double LargestStored => IsSingle ? float.MaxValue : double.MaxValue;

    private readonly double LargestOrigin =>
        Math.Max(Math.Abs(Origin[0]), Math.Max(Math.Abs(Origin[1]), Math.Abs(Origin[2])));

    /// <summary>Checks both outputs of a call, and that no component of either shares a byte with another.</summary>
    public static Refusal? Check(in VectorLayout positions, in VectorLayout velocities, long count) =>
        positions.Check(count, FieldNames.OfPositions)
        ?? (velocities.IsWanted ? velocities.Check(count, FieldNames.OfVelocities) : null)
        ?? (positions.Overlaps(velocities, count)
            ? Refusal.Of("velocities", "in their own memory, but they overlap the positions")
            : null);

    /// <summary>Refuses vectors up to a length if the caller's type would turn them into infinities or zeros.</summary>
    public readonly Refusal? CheckExtent(double largest, string name)
    {
        const string Rule = "of a size that their type can hold (use another scale, or doubles)";
        double scaled = largest * Math.Abs(Scale);
        bool vanishes = IsSingle && Scale != 0 && scaled + LargestOrigin < ProfileCheck.MinRadius;
        return IsWanted && (largest > LargestComponent || vanishes) ? new(name, Rule, scaled) : null;
    }

    public readonly byte* Component(int axis) => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>Whether the first vectors share a byte with some other memory.</summary>
    public readonly bool Overlaps(Progression other, long count) => IsWanted && (IsPacked
        ? other.Overlaps(Progression.Block(X, count * Stride))
        : other.Overlaps(Bytes(0, count)) || other.Overlaps(Bytes(1, count)) || other.Overlaps(Bytes(2, count)));

    private readonly bool Overlaps(in VectorLayout other, long count) => IsPacked
        ? other.Overlaps(Progression.Block(X, count * Stride), count)
        : other.Overlaps(Bytes(0, count), count)
            || other.Overlaps(Bytes(1, count), count)
            || other.Overlaps(Bytes(2, count), count);

    private readonly Progression Bytes(int axis, long count) => new((long)Component(axis), ItemSize, Stride, count);

    private readonly Refusal? Check(long count, FieldNames names)
    {
        const string StrideRule = "in bytes: at least the size of one component, and within the range of addresses";
        bool isMissing = count > 0 && (X is null || Y is null || Z is null);
        return isMissing ? Refusal.Null(names.Whole)
            : Type is not (Float64 or Float32) ? new(names.Type, "NFWFAST_FLOAT64 or NFWFAST_FLOAT32", Type)
            : Stride < ItemSize || (double)Stride * count > MostBytes ? new(names.Stride, StrideRule, Stride)
            : !(LargestOrigin <= LargestStored) ? new(names.Origin, "finite in the type of the vectors", LargestOrigin)
            : !double.IsFinite(Scale) ? new(names.Scale, "finite", Scale)
            : !IsPacked && ComponentsOverlap(count) ? Refusal.Of(names.Whole, "laid out with no overlap of x, y and z")
            : null;
    }

    private readonly bool ComponentsOverlap(long count)
    {
        Progression x = Bytes(0, count), y = Bytes(1, count), z = Bytes(2, count);
        return x.Overlaps(y) || x.Overlaps(z) || y.Overlaps(z);
    }

    /// <summary>Whole constants, since the C library cannot allocate a string.</summary>
    private readonly record struct FieldNames(string Whole, string Type, string Stride, string Origin, string Scale)
    {
        public static FieldNames OfPositions =>
            new("positions", "positions.type", "positions.stride", "positions.origin", "positions.scale");

        public static FieldNames OfVelocities =>
            new("velocities", "velocities.type", "velocities.stride", "velocities.origin", "velocities.scale");
    }
}
