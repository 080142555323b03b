namespace NfwFast.Haloes;

/// <summary>A <see cref="HaloCatalogue"/> that other threads can reach. An absent column is empty.</summary>
internal readonly struct HaloColumns
{
    public required Pinned<long> Ids { get; init; }

    public required Pinned<double> Positions { get; init; }

    public required Pinned<double> VirialRadii { get; init; }

    public required Pinned<double> Concentrations { get; init; }

    public required Pinned<long> Counts { get; init; }

    public required Pinned<bool> Centrals { get; init; }

    public required Pinned<double> Velocities { get; init; }

    public required Pinned<double> Masses { get; init; }

    public required Pinned<double> BToA { get; init; }

    public required Pinned<double> CToA { get; init; }

    public required Pinned<double> MajorAxes { get; init; }

    public required Pinned<double> ScaleFactors { get; init; }

    public bool HasShapes => MajorAxes.Length > 0;

    public int Length => Ids.Length;

    /// <summary>The number of a halo's first point: −1 for a central, and otherwise 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static long FirstNumber(ReadOnlySpan<bool> centrals, int row) =>
        centrals.IsEmpty ? 0 : -Math.Sign((int)Unsafe.BitCast<bool, byte>(centrals[row]));

    /// <summary>Starts to fetch a row's vectors. The CPU cannot foresee which rows have points.</summary>
    [MethodImpl(Jit.Inline)]
    public void PrefetchVectors(int row)
    {
        Positions.Prefetch((3L * row) + 1);
        Velocities.Prefetch((3L * row) + 1);
    }

    [MethodImpl(Jit.Inline)]
    public long PointsIn(int row) => Counts[row] - FirstNumber(Centrals.Span, row);
}
