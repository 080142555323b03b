using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
    /// <summary>
    /// The widest vectors that the CPU has and the DOTNET_ settings allow. Calls use them by default, except that short
    /// ones keep to AVX2 on Skylake-SP and Cascade Lake, where AVX-512 lowers the clock.
    /// </summary>
    public static LaneWidth Widest => HasSpareAvx512 && !WidthSetting.IsGiven ? LaneWidth.Vector512 : Preferred;

    /// <summary>The widest vectors that .NET prefers.</summary>
    internal static LaneWidth Preferred =>
        Vector512.IsHardwareAccelerated ? LaneWidth.Vector512
        : Vector256.IsHardwareAccelerated ? LaneWidth.Vector256
        : Vector128.IsHardwareAccelerated ? LaneWidth.Vector128
        : LaneWidth.Scalar;

    /// <summary>The C library is compiled for each width, and chooses for itself.</summary>
    private static bool HasSpareAvx512 =>
        !Vector512.IsHardwareAccelerated && RuntimeFeature.IsDynamicCodeSupported && Avx512F.IsSupported;

    /// <summary>Any width runs on any CPU: the runtime emulates those that it lacks, slowly.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a <see cref="LaneWidth"/>.</exception>
    public LaneWidth Width
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = Widest;

    private static class WidthSetting
    {
        public static readonly bool IsGiven =
            Environment.GetEnvironmentVariable("DOTNET_PreferredVectorBitWidth") is not null
            || Environment.GetEnvironmentVariable("COMPlus_PreferredVectorBitWidth") is not null;
    }
}
