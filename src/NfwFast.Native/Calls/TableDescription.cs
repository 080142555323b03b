namespace NfwFast.Native;

/// <summary>The <see cref="TableReport"/> of a profile.</summary>
internal unsafe struct TableDescription : ICall
{
    public ProfileModel* Profile;
    public Figures* Result;

    public readonly Refusal? Run()
    {
        if (Profile is null || Result is null)
        {
            return Refusal.Null(Profile is null ? "profile" : "report");
        }

        if (Profile->Report is not { } report)
        {
            return Refusal.Of("profile", "that of a table");
        }

        (Result->CdfError, Result->InnerSlope, Result->InnerFraction, Result->OuterSlope, Result->OuterFraction,
            Result->CutOffFraction, _) = report;
        (Result->Doubts, Result->TakesBinMeans) = ((long)report.Doubts, report.TakesBinMeans ? 1 : 0);
        return null;
    }

    /// <summary>C's nfwfast_table_report.</summary>
    public struct Figures
    {
        public double CdfError, InnerSlope, InnerFraction, OuterSlope, OuterFraction, CutOffFraction;
        public long Doubts, TakesBinMeans;
    }
}
