using System.Runtime.Intrinsics;

namespace NfwFast;

/// <summary>The number of doubles in a vector.</summary>
internal enum LaneWidth
{
    Scalar = 1,
    Vector128 = 2,
    Vector256 = 4,
    Vector512 = 8,
}

/// <summary>How to run a job. It decides the speed and never the result.</summary>
/// <param name="Width">Any width runs on any CPU: the runtime emulates those that it lacks.</param>
/// <param name="Threads">The most threads to use, or −1 for all cores.</param>
/// <param name="Parallel">The caller's scheduler and cancellation token, if any.</param>
internal readonly record struct Execution(LaneWidth Width, int Threads, ParallelOptions? Parallel = null)
{
    public static LaneWidth Widest =>
        Vector512.IsHardwareAccelerated ? LaneWidth.Vector512
        : Vector256.IsHardwareAccelerated ? LaneWidth.Vector256
        : Vector128.IsHardwareAccelerated ? LaneWidth.Vector128
        : LaneWidth.Scalar;

    /// <summary>The calling thread alone. Nothing is allocated.</summary>
    public static Execution Serial => new(Widest, 1);

    public static Execution From(ParallelOptions? parallel) => new(Widest, parallel?.MaxDegreeOfParallelism ?? -1, parallel);
}
