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
        ProfileCheck check = default;
        VectorLayout layout = default;
        return Native.Profile.Read(Profile, out FixedShape profile)
            ?? RadiusOptions.Read(Options, intoSingles: false, out check)
            ?? check.Of(profile)
            ?? (Shape is null ? null : Shape->Read(out stretch))
            ?? Outputs.Read(Positions, null, Draw.Count, out layout, out _)
            ?? layout.CheckReach(profile.Outer, "positions")
            ?? Draw.CheckStart()
            ?? Draw.Share(
                new Work(Draw, &profile, (QuantileMethod)check.Method, Shape is null ? null : stretch, &layout),
                check.ComputesInSingles ? OneHaloCall.SingleChunk : OneHaloCall.Chunk);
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

    private readonly struct Work(
        Draw draw, FixedShape* profile, QuantileMethod method, Stretch? shape, VectorLayout* layout) : ISlices
    {
        public void Run(long first, int count)
        {
            Destination part = new Destination(layout).Slice(first, count);
            var call = new OneHaloCall(shape, draw.Random, draw.Start + first, part, count, Execution.Serial);
            new Method<OneProfile>(new(profile), method).Choose(call);
        }
    }
}
