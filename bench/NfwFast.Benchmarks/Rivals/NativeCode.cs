using System.Runtime.InteropServices;

namespace NfwFast.Benchmarks;

/// <summary>bench/peers/formula.cpp, and our own C library.</summary>
internal static partial class NativeCode
{
    [LibraryImport("formula", EntryPoint = "boost_quantiles")]
    public static partial void Boost(ReadOnlySpan<double> p, Span<double> q, int count, double c);

    [LibraryImport("formula", EntryPoint = "gsl_quantiles")]
    public static partial void Gsl(ReadOnlySpan<double> p, Span<double> q, int count, double c);

    [LibraryImport("formula", EntryPoint = "boost_w0")]
    public static partial void BoostW0(ReadOnlySpan<double> x, Span<double> w, int count);

    [LibraryImport("libnfwfast.so.1", EntryPoint = "nfwfast_sample")]
    public static partial int Sample(
        ReadOnlySpan<double> profile,
        Span<double> radii,
        long count,
        ulong seed,
        ulong stream,
        long start,
        int threads);
}
