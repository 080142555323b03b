namespace NfwFast.Cli;

/// <summary>
/// What the commands on radii need of an <see cref="NfwDistribution"/> or a <see cref="RadialProfile"/>.
/// </summary>
internal sealed record RadiusLaw
{
    public delegate void Function(ReadOnlySpan<double> values, Span<double> results, ParallelOptions? parallel = null);

    public delegate void Draw<TReal>(Span<TReal> radii, RandomStream random, long start, ParallelOptions? parallel);

    public required Function Quantile { get; init; }

    public required Function Pdf { get; init; }

    public required Function LogPdf { get; init; }

    public required Function Cdf { get; init; }

    public required Function LogCdf { get; init; }

    public required Draw<double> SampleDoubles { get; init; }

    public required Draw<float> SampleSingles { get; init; }

    /// <summary>They are found only if they are needed.</summary>
    public required Func<(double Mean, double Variance)> Moments { get; init; }

    /// <summary>A radius that floats cannot hold, if there is one.</summary>
    public required Func<double?> BeyondSingles { get; init; }

    /// <summary>The method in use, and why if it is not the one that was asked for.</summary>
    public required string Method { get; init; }

    /// <summary>The file that it was fitted to.</summary>
    public FittedTable? Table { get; init; }

    public static RadiusLaw Of(NfwDistribution halo, string method) => new()
    {
        Quantile = halo.Quantile,
        Pdf = halo.Pdf,
        LogPdf = halo.LogPdf,
        Cdf = halo.Cdf,
        LogCdf = halo.LogCdf,
        SampleDoubles = halo.Sample,
        SampleSingles = halo.Sample,
        Moments = () => (halo.Mean, halo.Variance),
        BeyondSingles = () =>
            halo.Maximum > float.MaxValue ? halo.Maximum : halo.Maximum < 1e-25 || halo.Mode < 1e-33 ? halo.Mode : null,
        Method = method,
    };

    public static RadiusLaw Of(RadialProfile profile) => new()
    {
        Quantile = profile.Quantile,
        Pdf = profile.Pdf,
        LogPdf = profile.LogPdf,
        Cdf = profile.Cdf,
        LogCdf = profile.LogCdf,
        SampleDoubles = profile.Sample,
        SampleSingles = profile.Sample,
        Moments = () => (profile.Mean, profile.Variance),
        BeyondSingles = () => RefusedInSingles(profile),
        Method = Flag.Word(profile.Method),
    };

    private static double? RefusedInSingles(RadialProfile profile)
    {
        try
        {
            profile.Sample(Span<float>.Empty, default(RandomStream));
            return null;
        }
        catch (ArgumentOutOfRangeException error)
        {
            return (double)error.ActualValue!;
        }
    }
}
