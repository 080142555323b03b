namespace NfwFast.Native;

/// <summary>The mean and the variance of the radius.</summary>
internal readonly unsafe struct ProfileMoments(Profile* profile, double* mean, double* variance) : ICall
{
    [UnmanagedCallersOnly(EntryPoint = "engine_moments")]
    public static int Export(Report* report, Profile* profile, double* mean, double* variance) => Report.Of(report, new ProfileMoments(profile, mean, variance));

    public Refusal? Run()
    {
        Refusal? refusal = Profile.Read(profile, out FixedShape shape)
            ?? Region.Check(1, [new(nameof(mean), mean, 1, sizeof(double)), new(nameof(variance), variance, 1, sizeof(double))], []);
        if (refusal is null)
        {
            (*mean, *variance) = (Moments.Mean(shape), Moments.Variance(shape));
        }

        return refusal;
    }
}
