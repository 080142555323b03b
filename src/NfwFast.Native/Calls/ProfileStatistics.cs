namespace NfwFast.Native;

/// <summary>The skewness, the excess kurtosis and the entropy of the radius.</summary>
internal unsafe struct ProfileStatistics : ICall
{
    public Profile* Profile;
    public double* Skewness, ExcessKurtosis, Entropy;

    public readonly Refusal? Run()
    {
        Region skewness = Region.Of("skewness", Skewness, 1), entropy = Region.Of("entropy", Entropy, 1);
        Refusal? refusal = Native.Profile.Read(Profile, out FixedShape shape)
            ?? Region.Check(1, [skewness, Region.Of("excess_kurtosis", ExcessKurtosis, 1), entropy], []);
        if (refusal is null)
        {
            *Skewness = Moments.Skewness(shape);
            *ExcessKurtosis = Moments.ExcessKurtosis(shape);
            *Entropy = Moments.Entropy(shape);
        }

        return refusal;
    }
}
