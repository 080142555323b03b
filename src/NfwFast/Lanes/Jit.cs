// Scratch tiles are written before they are read; clearing them would cost as much as a short call.
[module: SkipLocalsInit]

namespace NfwFast;

/// <summary>The two roles that a method of a kernel can have.</summary>
internal static class Jit
{
    /// <summary>A formula: it becomes part of the loop that uses it.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A loop: fully optimised at its first call, with the registers and the inlining budget to itself.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
