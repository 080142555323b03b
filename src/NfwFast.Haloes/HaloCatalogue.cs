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
    /// The mass within each virial radius in Msun, or in Msun/h if lengths carry 1/h too. Only velocities need it,
    /// and not if there are <see cref="Dispersions"/>.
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

    /// <summary>
    /// Optional: each halo's own scale factor, as on a light cone, in place of the options'. Only velocities need it.
    /// Redshift space must then be radial, since a light cone has no single line of sight.
    /// </summary>
    public ReadOnlySpan<double> ScaleFactors { get; init; }

    /// <summary>Optional: each halo's one-dimensional velocity dispersion in km/s, in place of Jeans's.</summary>
    public ValueSpan Dispersions { get; init; }

    /// <summary>Optional: each halo's own <see cref="PopulationOptions.VelocityBias"/>.</summary>
    public ValueSpan VelocityBiases { get; init; }

    /// <summary>Optional: each halo's own <see cref="PopulationOptions.ConcentrationBias"/>.</summary>
    public ValueSpan ConcentrationBiases { get; init; }

    /// <summary>Optional: each halo's own <see cref="PopulationOptions.OuterRadius"/>.</summary>
    public ValueSpan OuterRadii { get; init; }

    /// <summary>Optional: each halo's own <see cref="PopulationOptions.HubbleParameter"/>.</summary>
    public ValueSpan HubbleParameters { get; init; }

    internal ValueSpan this[HaloValue value] => value switch
    {
        HaloValue.Positions => Positions,
        HaloValue.VirialRadii => VirialRadii,
        HaloValue.Concentrations => Concentrations,
        HaloValue.Velocities => Velocities,
        HaloValue.Masses => Masses,
        HaloValue.MajorAxes => MajorAxes,
        HaloValue.BToA => BToA,
        HaloValue.CToA => CToA,
        HaloValue.ScaleFactors => ScaleFactors,
        HaloValue.Dispersions => Dispersions,
        HaloValue.VelocityBiases => VelocityBiases,
        HaloValue.ConcentrationBiases => ConcentrationBiases,
        HaloValue.OuterRadii => OuterRadii,
        _ => HubbleParameters,
    };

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

    /// <summary>Throws for a pinned column that has the wrong length, or that overlaps an output.</summary>
    internal unsafe void Require(in Census call, int points)
    {
        HaloColumns pinned = call.Haloes;
        Admit(call, points, nameof(Ids), Column.Of((double*)pinned.Ids.Start), Ids.Length, Ids.Length);
        Admit(call, points, nameof(Counts), Column.Of((double*)pinned.Counts.Start), Counts.Length, Ids.Length);
        var centrals = new Column(pinned.Centrals.Start, sizeof(bool), default);
        Admit(call, points, nameof(Centrals), centrals, Centrals.Length, Centrals.IsEmpty ? 0 : Ids.Length);
        for (HaloValue value = 0; (int)value < HaloValueRule.Count; value++)
        {
            var rule = HaloValueRule.Of(value, call);
            ValueSpan given = this[value];
            if (!given.IsNumber && (given.Length > 0 || (rule.IsUsed && rule.IsRequired)))
            {
                Admit(call, points, rule.Name, pinned[value], given.Length, (long)Ids.Length * rule.Width);
            }
        }
    }

    private static unsafe void Admit(in Census call, int points, string name, Column column, int length, long wanted)
    {
        string? fault = length != wanted ? $"must hold {wanted} values for {call.Haloes.Length} haloes, not {length}"
            : call.WritesTo(Progression.Block(column.First, length * column.Stride), points) ? "overlaps an output"
            : null;
        if (fault is not null)
        {
            string property = $"haloes.{char.ToUpperInvariant(name[0])}{name[1..]}";
            throw new ArgumentException($"{property} {fault}.", property);
        }
    }
}
