namespace NfwFast.Tests;

/// <summary>One of the profile's five functions, in each of its forms.</summary>
internal abstract class Function
{
    public static readonly TheoryData<string> Names = ["Quantile", "Pdf", "LogPdf", "Cdf", "LogCdf"];

    public delegate void OneForm(NfwDistribution distribution, ReadOnlySpan<double> x, Span<double> destination);

    public delegate void ManyForm(ReadOnlySpan<double> x, ReadOnlySpan<double> concentration, Span<double> destination, ParallelOptions? parallel);

    public required Func<NfwDistribution, double, double> Single { get; init; }

    public required OneForm PublicOne { get; init; }

    public required ManyForm PublicMany { get; init; }

    public static Function Named(string name) => name switch
    {
        "Quantile" => new Of<Quantile> { Single = (d, x) => d.Quantile(x), PublicOne = (d, x, y) => d.Quantile(x, y), PublicMany = Nfw.Quantile },
        "Pdf" => new Of<OfRadius<Pdf>> { Single = (d, x) => d.Pdf(x), PublicOne = (d, x, y) => d.Pdf(x, y), PublicMany = Nfw.Pdf },
        "LogPdf" => new Of<OfRadius<LogPdf>> { Single = (d, x) => d.LogPdf(x), PublicOne = (d, x, y) => d.LogPdf(x, y), PublicMany = Nfw.LogPdf },
        "Cdf" => new Of<OfRadius<Cdf>> { Single = (d, x) => d.Cdf(x), PublicOne = (d, x, y) => d.Cdf(x, y), PublicMany = Nfw.Cdf },
        _ => new Of<OfRadius<LogCdf>> { Single = (d, x) => d.LogCdf(x), PublicOne = (d, x, y) => d.LogCdf(x, y), PublicMany = Nfw.LogCdf },
    };

    public abstract void One(NfwDistribution distribution, ReadOnlySpan<double> x, Span<double> destination, Execution execution);

    public abstract void Many(ReadOnlySpan<double> x, ReadOnlySpan<double> concentration, Span<double> destination, Execution execution);

    private sealed class Of<TFunction> : Function where TFunction : IProfileFunction
    {
        public override void One(NfwDistribution distribution, ReadOnlySpan<double> x, Span<double> destination, Execution execution) =>
            distribution.Shape.Map<TFunction>(x, destination, execution);

        public override void Many(ReadOnlySpan<double> x, ReadOnlySpan<double> concentration, Span<double> destination, Execution execution) =>
            Nfw.Map<TFunction>(x, concentration, destination, execution);
    }
}
