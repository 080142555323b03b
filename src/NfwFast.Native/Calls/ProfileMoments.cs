namespace NfwFast.Native;

/// <summary>The mean and the variance of the radius.</summary>
internal unsafe struct ProfileMoments : ICall
{
    public Profile* Profile;
    public double* Mean, Variance;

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
