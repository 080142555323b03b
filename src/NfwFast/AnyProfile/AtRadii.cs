namespace NfwFast;

/// <summary>A function of the radius's distribution. It is C's nfwfast_function.</summary>
internal enum Statistic : long
{
    Quantile,
    Pdf,
    LogPdf,
    Cdf,
    LogCdf,
}

/// <summary>A profile's density or CDF, or the logarithm of one, as a kernel.</summary>
internal readonly unsafe struct AtRadii(ProfileModel* model, Statistic function) : IKernel<double>
{
    public static double Of(in ProfileModel model, Statistic function, double r) => function switch
    {
        Statistic.Pdf => Portable.Exp(model.LogPdf(r)),
        Statistic.LogPdf => model.LogPdf(r),
        Statistic.Cdf => model.Cdf(r),
        _ => model.LogCdf(r),
    };

    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        for (int i = 0; i < rows.Count; i++)
        {
            result[i] = Of(*model, function, x[i]);
        }
    }
}
