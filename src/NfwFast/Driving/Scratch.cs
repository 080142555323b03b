using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>
/// Hands out tiles from some stack space, and fails if it is asked for more than it has.
/// Each step has its own, so the stack holds only the tiles of the steps that are under way.
/// </summary>
internal ref struct Scratch
{
    /// <summary>In doubles.</summary>
    private const int CacheLine = 8;

    /// <summary>Each tile is followed by a spare cache line, into which a vector stored at its end may spill.</summary>
    private const int Stride = Tile.Length + CacheLine;

    private Span<double> free;

    /// <param name="space">As many doubles as <see cref="For"/> says.</param>
    /// <param name="length">Of the tiles to hand out, at most <see cref="Tile.LengthFor"/>.</param>
    [MethodImpl(Jit.Inline)]
    public unsafe Scratch(Span<double> space, int length = Tile.Length)
    {
        // Tiles start on a cache line, so that no vector straddles two.
        nuint address = (nuint)Unsafe.AsPointer(ref space[0]);
        int misalignment = (int)(address / sizeof(double) % CacheLine);
        free = space[(CacheLine - misalignment)..];
        Length = length;
    }

    /// <summary>Of the tiles that are handed out.</summary>
    public int Length { get; private init; }

    /// <summary>The doubles to allocate for this many tiles.</summary>
    [MethodImpl(Jit.Inline)]
    public static int For(int tiles) => (tiles * Stride) + CacheLine;

    /// <summary>Hands out the same tiles, at another length.</summary>
    public readonly Scratch WithLength(int length) => this with { Length = length };

    [MethodImpl(Jit.Inline)]
    public Span<double> Take() => Take<double>();

    [MethodImpl(Jit.Inline)]
    public Span<TReal> Take<TReal>() where TReal : unmanaged
    {
        Span<TReal> tile = MemoryMarshal.Cast<double, TReal>(free[..Tile.Length])[..Length];
        free = free[Stride..];
        return tile;
    }
}
