namespace NfwFast.Native;

/// <summary>Positions about the centre of one halo.</summary>
internal unsafe struct PointsInOneHalo : ICall
{
    public Profile* Profile;

    /// <summary>Any other profile, in place of that one; or null.</summary>
    public ProfileModel* Model;
    public Ellipsoid* Shape;
    public void* Options, Positions;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        ProfileCheck check = default;
        if (Model is not null)
        {
            return RadiusOptions.Read(Options, intoSingles: false, out check)
                ?? Model->Check(check)
                ?? Run(new ProfileMethod(Model, (QuantileMethod)check.Method), check, Model->LargestSample(check));
        }

        return Native.Profile.Read(Profile, out FixedShape profile)
            ?? RadiusOptions.Read(Options, intoSingles: false, out check)
            ?? check.Of(profile)
            ?? Run(new Method<OneProfile>(new(&profile), (QuantileMethod)check.Method), check, profile.Outer);
    }

    private readonly Refusal? Run<TMethod>(TMethod method, ProfileCheck check, double outerRadius)
        where TMethod : unmanaged, IKernelChoice
    {
        Stretch stretch = default;
        VectorLayout layout = default;
        return (Shape is null ? null : Shape->Read(out stretch))
            ?? Outputs.Read(Positions, null, Draw.Count, out layout, out _)
            ?? layout.CheckExtent(outerRadius, "positions")
            ?? Draw.CheckStart()
            ?? Draw.Share(
                new Work<TMethod>(Draw, method, Shape is null ? null : stretch, &layout),
                check.ComputesInSingles ? OneHaloCall.SingleChunk : OneHaloCall.Chunk);
    }

    private readonly struct Work<TMethod>(Draw draw, TMethod method, Stretch? shape, VectorLayout* layout) : ISlices
        where TMethod : unmanaged, IKernelChoice
    {
        public void Run(long first, int count)
        {
            Destination part = new Destination(layout).Slice(first, count);
            var call = new OneHaloCall(shape, draw.Random, draw.Start + first, part, count, Execution.Serial);
            method.Choose(call);
        }
    }
}

/// <summary>C's nfwfast_ellipsoid.</summary>
internal unsafe struct Ellipsoid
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
