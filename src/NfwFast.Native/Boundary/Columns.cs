using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>C's nfwfast_columns, after its size.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Columns : IDefaults<Columns>
{
    public long Haloes;
    public long* Ids;
    public double* Positions, VirialRadii, Concentrations;
    public long* Counts;
    public bool* Centrals;
    public double* Velocities, Masses, MajorAxes, BToA, CToA, ScaleFactors;

    public static Columns Defaults => default;

    public readonly HaloColumns Pinned => new()
    {
        Ids = Region.Column(Ids, Haloes),
        Positions = Region.Column(Positions, 3 * Haloes),
        VirialRadii = Region.Column(VirialRadii, Haloes),
        Concentrations = Region.Column(Concentrations, Haloes),
        Counts = Region.Column(Counts, Haloes),
        Centrals = Region.Column(Centrals, Haloes),
        Velocities = Region.Column(Velocities, 3 * Haloes),
        Masses = Region.Column(Masses, Haloes),
        MajorAxes = Region.Column(MajorAxes, 3 * Haloes),
        BToA = Region.Column(BToA, Haloes),
        CToA = Region.Column(CToA, Haloes),
        ScaleFactors = Region.Column(ScaleFactors, Haloes),
    };

    /// <summary>Every column that is needed is there, and clear of the outputs.</summary>
    public readonly Refusal? Check(in Census call, long points)
    {
        bool areSpheres = MajorAxes is null && BToA is null && CToA is null;
        ReadOnlySpan<Region> inputs =
        [
            Region.Of("catalogue->ids", Ids, Haloes),
            Region.OfTriples("catalogue->positions", Positions, Haloes),
            Region.Of("catalogue->virial_radii", VirialRadii, Haloes),
            Region.Of("catalogue->concentrations", Concentrations, Haloes),
            Region.Of("catalogue->counts", Counts, Haloes),
            Region.Of("catalogue->centrals", Centrals, Haloes, optional: true),
            Region.OfTriples("catalogue->velocities", Velocities, Haloes, optional: true),
            Region.Of("catalogue->masses", Masses, Haloes, optional: !call.NeedsVelocities),
            Region.OfTriples("catalogue->major_axes", MajorAxes, Haloes, optional: areSpheres),
            Region.Of("catalogue->b_to_a", BToA, Haloes, optional: areSpheres),
            Region.Of("catalogue->c_to_a", CToA, Haloes, optional: areSpheres),
            Region.Of("catalogue->scale_factors", ScaleFactors, Haloes, optional: true),
        ];
        Refusal? refusal = Region.CheckRows(Haloes);
        foreach (Region input in inputs)
        {
            refusal ??= input.CheckAgainst(call, points);
        }

        return refusal;
    }
}
