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

/// <summary>A profile's density or CDF, which get a table, or the logarithm of one, which is a slow kernel.</summary>
internal readonly unsafe struct AtRadii(ProfileModel* model, Statistic function) : IKernel<double>, ITabulated
{
    public TableForm Form =>
        new(model->TypicalRadius, model->Tolerance, IsLogarithmic: function == Statistic.Pdf, Ceiling: 1);

    public static bool HasTable(Statistic function) => function is Statistic.Pdf or Statistic.Cdf;

    public double Exactly(double r) => function switch
    {
        Statistic.Pdf => Portable.Exp(model->LogPdf(r)),
        Statistic.LogPdf => model->LogPdf(r),
        Statistic.Cdf => model->Cdf(r),
        _ => model->LogCdf(r),
    };

    public double Tabulate(double r) => function == Statistic.Pdf ? model->LogPdf(r) : model->Cdf(r);

    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        for (int i = 0; i < rows.Count; i++)
        {
            result[i] = Exactly(x[i]);
        }
    }
}
