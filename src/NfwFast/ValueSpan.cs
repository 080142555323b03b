using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>
/// A parameter that is one number for all elements, or a double or a float for each. A number, an array and a span
/// each convert to it, with no copy. The default value stands for a parameter that is not given.
/// </summary>
[SuppressMessage("Usage", "CA2225", Justification = "It exists only to be converted to, and F# and VB can too.")]
public readonly ref struct ValueSpan
{
    private readonly ref byte first;
    private readonly double number;
    private readonly int itemSize;

    private ValueSpan(double number) => (this.number, IsGiven) = (number, true);

    private ValueSpan(ref byte first, int length, int itemSize)
    {
        this.first = ref first;
        (Length, this.itemSize, IsGiven) = (length, itemSize, true);
    }

    internal bool IsGiven { get; }

    internal bool IsNumber => IsGiven && itemSize == 0;

    internal int Length { get; }

    /// <summary>One number for all.</summary>
    public static implicit operator ValueSpan(double value) => new(value);

    /// <summary>A double for each.</summary>
    public static implicit operator ValueSpan(ReadOnlySpan<double> values) => Of(values);

    /// <summary>A double for each.</summary>
    public static implicit operator ValueSpan(Span<double> values) => Of<double>(values);

    /// <summary>A double for each.</summary>
    public static implicit operator ValueSpan(double[]? values) => values is null ? default : Of<double>(values);

    /// <summary>A float for each.</summary>
    public static implicit operator ValueSpan(ReadOnlySpan<float> values) => Of(values);

    /// <summary>A float for each.</summary>
    public static implicit operator ValueSpan(Span<float> values) => Of<float>(values);

    /// <summary>A float for each.</summary>
    public static implicit operator ValueSpan(float[]? values) => values is null ? default : Of<float>(values);

    /// <summary>The first value, or the number, for a <c>fixed</c> statement.</summary>
    [UnscopedRef]
    internal ref readonly byte First =>
        ref IsNumber ? ref Unsafe.As<double, byte>(ref Unsafe.AsRef(in number)) : ref first;

    /// <summary>Describes it while <see cref="First"/> is pinned.</summary>
    internal unsafe Column AsColumn() =>
        new(Unsafe.AsPointer(in First), itemSize, itemSize == sizeof(float) ? Column.Float32 : Column.Float64);

    /// <inheritdoc cref="Require.SameOrApart"/>
    internal void RequireSameOrApart<TReal>(Span<TReal> destination) where TReal : unmanaged
    {
        if (itemSize == sizeof(float))
        {
            Require.SameOrApart(As<float>(), destination);
        }
        else if (itemSize == sizeof(double))
        {
            Require.SameOrApart(As<double>(), destination);
        }
    }

    internal bool Overlaps<TItem>(Span<TItem> other) where TItem : unmanaged => itemSize == sizeof(float)
        ? Require.Overlap<float, TItem>(As<float>(), other)
        : Require.Overlap<double, TItem>(As<double>(), other);

    private static ValueSpan Of<TReal>(ReadOnlySpan<TReal> values) =>
        new(ref Unsafe.As<TReal, byte>(ref MemoryMarshal.GetReference(values)), values.Length, Unsafe.SizeOf<TReal>());

    private ReadOnlySpan<TReal> As<TReal>() =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, TReal>(ref first), Length);
}
