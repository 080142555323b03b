using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Positions about the centre of one halo.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct PointsInOneHalo : ICall
{
    public Profile* Profile;
    public Axes* Shape;
    public void* Options, Positions;
    public Draw Draw;

    [UnmanagedCallersOnly(EntryPoint = "engine_points_in_one_halo")]
    public static int Export(Report* report, PointsInOneHalo* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Stretch stretch = default;
        RadiusOptions options = default;
        VectorLayout layout = default;
        return Native.Profile.Read(Profile, out FixedShape profile)
            ?? RadiusOptions.Read(Options, profile, out options)
            ?? (Shape is null ? null : Shape->Read(out stretch))
            ?? Outputs.Read(Positions, null, Draw.Count, out layout, out _)
            ?? layout.CheckReach(profile.Outer, "positions")
            ?? Draw.CheckStart()
            ?? Share(profile, options, Shape is null ? null : stretch, new(&layout));
    }

    private readonly Refusal? Share(in FixedShape profile, RadiusOptions options, Stretch? shape, Destination places)
    {
        const int Chunk = HaloPoints.OneHaloChunk;
        if (options.IsSingle)
        {
            return Draw.Share(new InSingles(Draw, new(profile), shape, places), OneHalo32.Chunk);
        }

        return options.UsePolynomial(profile)
            ? Draw.Share(new Work<Polynomial>(Draw, new(profile), shape, places), Chunk)
            : Draw.Share(new Work<OneProfile<Quantile>>(Draw, new(profile), shape, places), Chunk);
    }

    /// <summary>C's nfwfast_ellipsoid.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Axes
    {
        public double BToA, CToA;
        public fixed double MajorAxis[3], IntermediateAxis[3];

        public Refusal? Read(out Stretch stretch)
        {
            var major = (MajorAxis[0], MajorAxis[1], MajorAxis[2]);
            var intermediate = (IntermediateAxis[0], IntermediateAxis[1], IntermediateAxis[2]);
            return Stretch.Create(BToA, CToA, major, intermediate == (0, 0, 0) ? null : intermediate, out stretch);
        }
    }

    private readonly struct Work<TQuantile>(Draw draw, TQuantile quantile, Stretch? shape, Destination positions)
        : ISlices
        where TQuantile : unmanaged, IKernel
    {
        public void Run(long first, int count)
        {
            Destination part = positions.Slice(first, count);
            var job = new OneHalo<TQuantile>(quantile, shape, draw.Random, draw.Start + first, part);
            Driver.Run(job, count, Execution.Serial);
        }
    }

    private readonly struct InSingles(Draw draw, Polynomial32 quantile, Stretch? shape, Destination positions) : ISlices
    {
        public void Run(long first, int count)
        {
            var job = new OneHalo32(quantile, shape, draw.Random, draw.Start + first, positions.Slice(first, count));
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
