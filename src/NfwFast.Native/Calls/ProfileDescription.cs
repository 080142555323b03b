namespace NfwFast.Native;

/// <summary>The numbers that describe a whole radial profile.</summary>
internal unsafe struct ProfileDescription : ICall
{
    public ProfileModel* Profile;
    public Summary* Result;

    public readonly Refusal? Run()
    {
        if (Profile is null || Result is null)
        {
            return Refusal.Null(Profile is null ? "profile" : "summary");
        }

        (Result->Minimum, Result->Maximum, Result->TotalMass) =
            (Profile->Minimum, Profile->Maximum, Profile->TotalMass);
        (Result->Mean, Result->Variance) = (Profile->Mean, Profile->Variance);
        (Result->RmsDeviation, Result->LargestDeviation, Result->RadiusOfLargestDeviation) =
            Profile->Deviation ?? new(double.NaN, double.NaN, double.NaN);
        return null;
    }

    /// <summary>C's nfwfast_profile_summary.</summary>
    public struct Summary
    {
        public double Minimum, Maximum, Mean, Variance, TotalMass;
        public double RmsDeviation, LargestDeviation, RadiusOfLargestDeviation;
    }
}
