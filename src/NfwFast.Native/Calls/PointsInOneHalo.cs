using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Positions about the centre of one halo.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct PointsInOneHalo : ICall
{
    public Profile* Profile;
    public Axes* Shape;
    public double* Positions;
    public Draw Draw;

    [UnmanagedCallersOnly(EntryPoint = "engine_points_in_one_halo")]
    public static int Export(Report* report, PointsInOneHalo* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Stretch stretch = default;
        return Native.Profile.Read(Profile, out FixedShape profile)
            ?? (Shape is null ? null : Shape->Read(out stretch))
            ?? Region.Check(Draw.Count, [Region.OfTriples("positions", Positions, Draw.Count)], [])
            ?? Draw.CheckStart()
            ?? Draw.Share(new Work(this, profile, stretch), HaloPoints.OneHaloChunk);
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

    private readonly struct Work(PointsInOneHalo call, FixedShape profile, Stretch stretch) : ISlices
    {
        public void Run(long first, int count)
        {
            Stretch? shape = call.Shape is null ? null : stretch;
            Destination positions = Region.Vectors(call.Positions, first, count);
            long start = call.Draw.Start + first;
            var job = new OneHalo<OneProfile<Quantile>>(new(profile), shape, call.Draw.Random, start, positions);
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
