namespace NfwFast.Native;

/// <summary>The mean and the variance of the radius.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ProfileMoments : ICall
{
    public Profile* Profile;
    public double* Mean, Variance;

    [UnmanagedCallersOnly(EntryPoint = "engine_profile_moments")]
    public static int Export(Report* report, ProfileMoments* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Refusal? refusal = Native.Profile.Read(Profile, out FixedShape shape)
            ?? Region.Check(1, [Region.Of("mean", Mean, 1), Region.Of("variance", Variance, 1)], []);
        if (refusal is null)
        {
            *Mean = Moments.Mean(shape);
            *Variance = Moments.Variance(shape);
        }

        return refusal;
    }
}
