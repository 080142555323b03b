namespace NfwFast.Haloes;

/// <summary>A view of the caller's columns, with one row for each halo. Nothing is copied.</summary>
/// <remarks>Positions, radii and the box share one unit of length. A halo with no points may hold any values.</remarks>
public readonly ref struct HaloCatalogue
{
    /// <summary>
    /// Any 64 bits. With the seed, the ID alone decides a halo's random numbers, so each should occur once.
    /// </summary>
    public required ReadOnlySpan<long> Ids { get; init; }

    /// <summary>x, y and z of each centre.</summary>
    public required ReadOnlySpan<double> Positions { get; init; }

    /// <summary>From 1e-60 to 1e60, in the unit of the positions.</summary>
    public required ReadOnlySpan<double> VirialRadii { get; init; }

    /// <summary>From 1e-30 to 1e30.</summary>
    public required ReadOnlySpan<double> Concentrations { get; init; }

    /// <summary>How many NFW points each halo gets.</summary>
    public required ReadOnlySpan<long> Counts { get; init; }

    /// <summary>
    /// Optional: whether each halo also gets a point at its centre, which moves with it and comes before its other
    /// points.
    /// </summary>
    public ReadOnlySpan<bool> Centrals { get; init; }

    /// <summary>Optional: vx, vy and vz of each halo in km/s. Without them the haloes are at rest.</summary>
    public ReadOnlySpan<double> Velocities { get; init; }

    /// <summary>
    /// The mass within each virial radius in Msun, or in Msun/h if lengths carry 1/h too. Only velocities need it.
    /// </summary>
    public ReadOnlySpan<double> Masses { get; init; }

    /// <summary>
    /// Optional: x, y and z of a vector of any length along each halo's major axis, which makes the haloes triaxial.
    /// The NFW radius is then the semi-major axis, and the turn about that axis comes from the seed and the ID.
    /// </summary>
    public ReadOnlySpan<double> MajorAxes { get; init; }

    /// <summary>With <see cref="MajorAxes"/>: the intermediate axis over the major, above 0 and at most 1.</summary>
    public ReadOnlySpan<double> BToA { get; init; }

    /// <summary>With <see cref="MajorAxes"/>: the minor axis over the major, above 0 and at most b/a.</summary>
    public ReadOnlySpan<double> CToA { get; init; }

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

    /// <summary>Each column has a row for each ID, unless it may be absent, and is clear of the outputs.</summary>
    internal void RequireFit(Span<double> positions, Span<double> velocities, bool needsMasses)
    {
        bool areSpheres = MajorAxes.IsEmpty && BToA.IsEmpty && CToA.IsEmpty;
        var outputs = new Outputs(positions, velocities, Ids.Length);
        outputs.Admit(Ids, 1);
        outputs.Admit(Positions, 3);
        outputs.Admit(VirialRadii, 1);
        outputs.Admit(Concentrations, 1);
        outputs.Admit(Counts, 1);
        outputs.Admit(Centrals, 1, optional: true);
        outputs.Admit(Velocities, 3, optional: true);
        outputs.Admit(Masses, 1, optional: !needsMasses);
        outputs.Admit(MajorAxes, 3, optional: areSpheres);
        outputs.Admit(BToA, 1, optional: areSpheres);
        outputs.Admit(CToA, 1, optional: areSpheres);
    }

    private readonly ref struct Outputs(Span<double> positions, Span<double> velocities, int rows)
    {
        private readonly ReadOnlySpan<double> positions = positions, velocities = velocities;

        public void Admit<TItem>(
            ReadOnlySpan<TItem> column,
            long width,
            bool optional = false,
            [CallerArgumentExpression(nameof(column))] string property = "")
            where TItem : unmanaged
        {
            bool fits = column.Length == rows * width || (optional && column.IsEmpty);
            if (!fits)
            {
                throw Wrong(property, $"must hold {rows * width} values for {rows} haloes, not {column.Length}");
            }

            if (Require.Overlap(column, positions) || Require.Overlap(column, velocities))
            {
                throw Wrong(property, "overlaps an output");
            }
        }

        private static ArgumentException Wrong(string property, string fault) =>
            new($"haloes.{property} {fault}.", $"haloes.{property}");
    }
}
