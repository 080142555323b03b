using System.Runtime.InteropServices;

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

    /// <summary>
    /// Optional: each halo's own scale factor, as on a light cone, in place of the options'. Only velocities need it.
    /// Redshift space takes the options' one scale factor, since a light cone has no single line of sight.
    /// </summary>
    public ReadOnlySpan<double> ScaleFactors { get; init; }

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

    /// <summary>
    /// The columns, which the caller has pinned. Each must have a row for each ID, unless it may be absent, and be
    /// clear of the outputs.
    /// </summary>
    internal HaloColumns AsPinned(in Census call, int points)
    {
        bool areSpheres = MajorAxes.IsEmpty && BToA.IsEmpty && CToA.IsEmpty;
        var check = new ColumnCheck(in call, points, Ids.Length);
        return new()
        {
            Ids = check.Admit(Ids, 1),
            Positions = check.Admit(Positions, 3),
            VirialRadii = check.Admit(VirialRadii, 1),
            Concentrations = check.Admit(Concentrations, 1),
            Counts = check.Admit(Counts, 1),
            Centrals = check.Admit(Centrals, 1, optional: true),
            Velocities = check.Admit(Velocities, 3, optional: true),
            Masses = check.Admit(Masses, 1, optional: !call.NeedsVelocities),
            MajorAxes = check.Admit(MajorAxes, 3, optional: areSpheres),
            BToA = check.Admit(BToA, 1, optional: areSpheres),
            CToA = check.Admit(CToA, 1, optional: areSpheres),
            ScaleFactors = check.Admit(ScaleFactors, 1, optional: true),
        };
    }

    private readonly ref struct ColumnCheck(ref readonly Census call, int points, int rows)
    {
        private readonly ref readonly Census call = ref call;

        public unsafe Pinned<TItem> Admit<TItem>(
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

            var start = (TItem*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(column));
            return call.WritesTo(Progression.Block(start, (long)column.Length * sizeof(TItem)), points)
                ? throw Wrong(property, "overlaps an output")
                : new(start, column.Length);
        }

        private static ArgumentException Wrong(string property, string fault) =>
            new($"haloes.{property} {fault}.", $"haloes.{property}");
    }
}
