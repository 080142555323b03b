using System.Runtime.Intrinsics;

namespace NfwFast;

/// <summary>The number of doubles in a vector.</summary>
public enum LaneWidth
{
    /// <summary>No vectors.</summary>
    Scalar = 1,

    /// <summary>SSE or Arm NEON.</summary>
    Vector128 = 2,

    /// <summary>AVX2.</summary>
    Vector256 = 4,

    /// <summary>AVX-512.</summary>
    Vector512 = 8,
}

/// <summary>
/// <see cref="ParallelOptions"/> that also choose the width of the vectors, for benchmarks and tests.
/// The width decides the speed and never the result.
/// </summary>
public sealed class LaneOptions : ParallelOptions
{
    /// <summary>The widest vectors that .NET prefers on this CPU, which every call uses by default.</summary>
    public static LaneWidth Widest =>
        Vector512.IsHardwareAccelerated ? LaneWidth.Vector512
        : Vector256.IsHardwareAccelerated ? LaneWidth.Vector256
        : Vector128.IsHardwareAccelerated ? LaneWidth.Vector128
        : LaneWidth.Scalar;

    /// <summary>Any width runs on any CPU: the runtime emulates those that it lacks, slowly.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a <see cref="LaneWidth"/>.</exception>
    public LaneWidth Width
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = Widest;
}
