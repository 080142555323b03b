using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Positions about the centre of one halo. The ellipsoid is C's nfwfast_ellipsoid, which is eight doubles.</summary>
internal unsafe struct PointsInOneHalo(Profile* profile, double* ellipsoid, double* positions, long count, RandomStream random, long start, int threads) : ICall, ISlices
{
    private FixedShape shape;
    private Stretch stretch;

    [UnmanagedCallersOnly(EntryPoint = "engine_halo_points")]
    public static int Export(Report* report, Profile* profile, double* ellipsoid, double* positions, long count, ulong seed, ulong stream, long start, int threads) =>
        Report.Of(report, new PointsInOneHalo(profile, ellipsoid, positions, count, new(seed, stream), start, threads));

    public Refusal? Run() =>
        Profile.Read(profile, out shape)
        ?? (ellipsoid is null ? null : Stretch.Create(ellipsoid[0], ellipsoid[1], Axis(2), Axis(5) == (0, 0, 0) ? null : Axis(5), out stretch))
        ?? Region.Check(count, [new(nameof(positions), positions, count, 3 * sizeof(double))], [])
        ?? Region.CheckStart(start, count)
        ?? Team.Share(this, count, threads, OneHalo.Chunk);

    public readonly void Run(long first, int length) =>
        HaloPoints.Sample(shape, ellipsoid is null ? null : stretch, new(positions + (3 * first), 3 * length), random, start + first, Execution.Serial);

    private readonly (double, double, double) Axis(int at) => (ellipsoid[at], ellipsoid[at + 1], ellipsoid[at + 2]);
}
