using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>Checks on the spans of a call, made before anything is written.</summary>
internal static class Require
{
    /// <summary>The input has one value for each result, and is either the destination itself or clear of it.</summary>
    public static void SameOrApart<TInput, TResult>(ReadOnlySpan<TInput> input, Span<TResult> destination)
        where TInput : unmanaged
        where TResult : unmanaged
    {
        if (input.Length != destination.Length)
        {
            string lengths = $"The destination holds {destination.Length} values but an input has {input.Length}";
            throw new ArgumentException($"{lengths}; the lengths must match.", nameof(destination));
        }

        bool same = typeof(TResult) == typeof(TInput) && input == MemoryMarshal.Cast<TResult, TInput>(destination);
        if (!same && Overlap<TInput, TResult>(input, destination))
        {
            const string Rule = "it must be the same span or a separate one";
            throw new ArgumentException($"The destination partly overlaps an input; {Rule}.", nameof(destination));
        }
    }

    public static unsafe bool Overlap<TA, TB>(ReadOnlySpan<TA> a, ReadOnlySpan<TB> b)
        where TA : unmanaged where TB : unmanaged
    {
        // Spans of bytes would be simpler, but cannot hold more than 2 GB.
        fixed (TA* startA = a)
        fixed (TB* startB = b)
        {
            return !a.IsEmpty && !b.IsEmpty && (void*)startA < startB + b.Length && (void*)startB < startA + a.Length;
        }
    }

    /// <summary>The indices start to start + count − 1 all exist.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Start(long start, long count)
    {
        if (!IndicesExist(start, count))
        {
            ThrowStart(start, count);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static bool IndicesExist(long start, long count) => start >= 0 && count - 1 <= long.MaxValue - start;

    [DoesNotReturn]
    private static void ThrowStart(long start, long count) => throw new ArgumentOutOfRangeException(
        nameof(start), start, $"start must be from 0 to {long.MaxValue - Math.Max(count - 1, 0)} for {count} values.");
}
