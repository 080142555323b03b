namespace NfwFast.Haloes;

/// <summary>A view of the caller's columns, with one row for each halo. Nothing is copied.</summary>
/// <remarks>Positions, radii and the box share one unit of length. A halo with no points may hold any values.</remarks>
public readonly ref struct HaloCatalogue
{
    /// <summary>Any 64 bits. With the seed, the ID alone decides a halo's random numbers, so each should occur once.</summary>
    public required ReadOnlySpan<long> Ids { get; init; }

    /// <summary>x, y and z of each centre.</summary>
    public required ReadOnlySpan<double> Positions { get; init; }

    /// <summary>From 1e-60 to 1e60, in the unit of the positions.</summary>
    public required ReadOnlySpan<double> VirialRadii { get; init; }

    /// <summary>From 1e-30 to 1e30.</summary>
    public required ReadOnlySpan<double> Concentrations { get; init; }

    /// <summary>How many NFW points each halo gets.</summary>
    public required ReadOnlySpan<long> Counts { get; init; }

    /// <summary>Optional: whether each halo also gets a point at its centre, which moves with it and comes before its other points.</summary>
    public ReadOnlySpan<bool> Centrals { get; init; }

    /// <summary>Optional: vx, vy and vz of each halo in km/s. Without them the haloes are at rest.</summary>
    public ReadOnlySpan<double> Velocities { get; init; }

    /// <summary>The mass within each virial radius in Msun, or in Msun/h if lengths carry 1/h too. Only velocities need it.</summary>
    public ReadOnlySpan<double> Masses { get; init; }

    /// <summary>Adds up the counts and the centrals.</summary>
    /// <exception cref="OverflowException">The sum is past 2⁶³ − 1.</exception>
    public long CountPoints()
    {
        long total = Centrals.Length - Centrals.Count(false);
        foreach (long count in Counts)
        {
            total = checked(total + count);
        }

        return total;
    }
}
