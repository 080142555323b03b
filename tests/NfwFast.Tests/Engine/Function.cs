namespace NfwFast.Tests;

/// <summary>One of the profile's five functions, in each of its forms.</summary>
internal sealed record Function(
    Func<NfwDistribution, double, double> Single,
    Function.OneForm One,
    Function.ManyForm Many
)
{
    public static readonly TheoryData<string> Names = ["Quantile", "Pdf", "LogPdf", "Cdf", "LogCdf"];

    public delegate void OneForm(
        NfwDistribution halo,
        ReadOnlySpan<double> x,
        Span<double> destination,
        ParallelOptions? parallel = null
    );

    public delegate void ManyForm(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> concentration,
        Span<double> destination,
        ParallelOptions? parallel
    );

    public static Function Named(string name) =>
        name switch
        {
            "Quantile" => new(
                (halo, x) => halo.Quantile(x),
                (halo, x, y, how) => halo.Quantile(x, y, how),
                Nfw.Quantile
            ),
            "Pdf" => new((halo, x) => halo.Pdf(x), (halo, x, y, how) => halo.Pdf(x, y, how), Nfw.Pdf),
            "LogPdf" => new((halo, x) => halo.LogPdf(x), (halo, x, y, how) => halo.LogPdf(x, y, how), Nfw.LogPdf),
            "Cdf" => new((halo, x) => halo.Cdf(x), (halo, x, y, how) => halo.Cdf(x, y, how), Nfw.Cdf),
            _ => new((halo, x) => halo.LogCdf(x), (halo, x, y, how) => halo.LogCdf(x, y, how), Nfw.LogCdf),
        };
}
