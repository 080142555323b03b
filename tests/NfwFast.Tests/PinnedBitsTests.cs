using System.Runtime.InteropServices;
using System.Security.Cryptography;
using NfwFast.Haloes;

namespace NfwFast.Tests;

/// <summary>
/// A seed keeps its bits. Each digest was taken from the release that brought its kind of result, and never changes.
/// tests/installed/c/pinned.c makes the same calls in C.
/// </summary>
public sealed class PinnedBitsTests : IDisposable
{
    private const int N = 20011, Seed = 1, Start = 1003;

    private static readonly RandomStream Stream = new(Seed, 2);
    private static readonly double[] U = Check.Uniforms(3 * N, seed: 7), Whole = [1e-20, 0.3, 10, 1000, 1e20];
    private static readonly double[] Rungs = [1e-20, 1, 4, 10, 12, 20, 30, 40, 50];
    private static readonly double[] Concentrations = [.. U[(2 * N)..].Select(u => 0.1 + (100 * u * u))];
    private static readonly double[] Masses = [.. U[..N].Select(u => 1e11 / ((u * u) + 1e-5))];
    private static readonly double[] Fractions = [0, 1, .. Enumerable.Range(2, N - 2).Select(Fraction)];
    private static readonly long[] Ids = [.. Enumerable.Range(0, N).Select(i => (1000003L * i) - 50)];

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly double[] radii = new double[N], x = new double[3 * N], v = new double[3 * N];
    private readonly long[] satellites = new long[N];
    private readonly bool[] centrals = new bool[N];

    public static TheoryData<string> Kinds => [.. Check.Reference("digests.csv").Select(row => row[0])];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_width_gives_the_released_bits(string kind)
    {
        string expected = Check.Reference("digests.csv").Single(row => row[0] == kind)[1];
        foreach (LaneWidth width in Enum.GetValues<LaneWidth>())
        {
            Maker(kind)(new LaneOptions { Width = width });
            Assert.Equal((width, expected), (width, Convert.ToHexStringLower(hash.GetHashAndReset())));
        }
    }

    public void Dispose() => hash.Dispose();

    private static double Fraction(int i) => Enumerable.Range(0, i % 6).Aggregate(U[i], (p, _) => p * p);

    private static NfwDistribution Polynomial(double c) =>
        new NfwDistribution(c, 200).WithMethod(QuantileMethod.Polynomial);

    private Action<LaneOptions> Maker(string kind) => kind switch
    {
        "uniforms" => Uniforms,
        "radii" => lanes => Array.ForEach(Whole, c => Radii(new(c), lanes)),
        "cut_radii" => lanes => Radii(new(10, 200, 5, 400), lanes),
        "single_radii" => SingleRadii,
        "radii_each" => RadiiEach,
        "quantiles" => lanes => Array.ForEach(Whole, c => Quantiles(new(c), lanes)),
        "polynomial_radii" => lanes => Array.ForEach(Rungs, c => Radii(Polynomial(c), lanes)),
        "polynomial_quantiles" => lanes => Array.ForEach(Rungs, c => Quantiles(Polynomial(c), lanes)),
        "points" => Points,
        "counts" => Counts,
        "catalogues" => Catalogues,
        "particles" => Particles,
        _ => throw new ArgumentException($"No test makes {kind}."),
    };

    private void Append<TItem>(TItem[] values) where TItem : unmanaged =>
        hash.AppendData(MemoryMarshal.AsBytes(values.AsSpan()));

    private void Uniforms(LaneOptions lanes)
    {
        Stream.FillUniform(radii, Start, Execution.From(lanes));
        Append(radii);
    }

    private void Radii(NfwDistribution halo, LaneOptions lanes)
    {
        halo.Sample(radii, Stream, Start, lanes);
        Append(radii);
    }

    private void SingleRadii(LaneOptions lanes)
    {
        float[] singles = new float[N];
        new NfwDistribution(10, 200, 0, 300).Sample(singles, Stream, Start, lanes);
        Append(singles);
    }

    private void RadiiEach(LaneOptions lanes)
    {
        Nfw.Sample(Concentrations, radii, Stream, Start, lanes);
        Append(radii);
    }

    private void Quantiles(NfwDistribution halo, LaneOptions lanes)
    {
        halo.Quantile(Fractions, radii, lanes);
        Append(radii);
    }

    private void Points(LaneOptions lanes)
    {
        foreach (Ellipsoid? shape in (Ellipsoid?[])[null, new(0.8, 0.5, (1, 2, 3))])
        {
            HaloPoints.Sample(new(10, 200, 0, 300), x, Stream, Start, shape, lanes);
            Append(x);
        }
    }

    private void Counts(LaneOptions lanes)
    {
        foreach (bool modulated in (bool[])[false, true])
        {
            DrawGalaxies(modulated, lanes);
            Append(centrals);
            Append(satellites);
        }
    }

    private void DrawGalaxies(bool modulated, LaneOptions lanes) =>
        new Zheng07(12, 0.26, 11.4, 13.3, 1.06, modulated).Draw(Ids, Masses, centrals, satellites, Seed, lanes);

    private void Catalogues(LaneOptions lanes)
    {
        PopulationOptions plain = new() { KpcPerUnit = 1000 };
        PopulationOptions biased = plain with { ConcentrationBias = 0.7, VelocityBias = 1.2 };
        Populate(plain, lanes);
        Populate(biased with { BoxSize = 100, OuterRadius = 1.5, ScaleFactor = 0.5 }, lanes);
    }

    private void Populate(PopulationOptions options, LaneOptions lanes)
    {
        DrawGalaxies(modulated: true, lanes);
        HaloCatalogue haloes = new()
        {
            Ids = Ids,
            Positions = U.Select(u => 100 * u).ToArray(),
            VirialRadii = U[N..(2 * N)].Select(u => 0.1 + u).ToArray(),
            Concentrations = Concentrations,
            Counts = satellites,
            Centrals = centrals,
            Velocities = Enumerable.Reverse(U).Select(u => 600 * (u - 0.5)).ToArray(),
            Masses = Masses,
        };
        HaloPoints.Populate(haloes, x, v, Seed, options, Start, lanes);
        Append(x);
        Append(v);
    }

    private void Particles(LaneOptions lanes)
    {
        Particles(new(1e12, 200, 10, 0.3), mirrored: false, lanes);
        Particles(new(1e12, 200, 0.5, 2), mirrored: true, lanes);
        Particles(new(1e12, 200, 300, 0.1), mirrored: false, lanes);
    }

    private void Particles(EquilibriumHalo halo, bool mirrored, LaneOptions lanes)
    {
        halo.Sample(x, v, Stream, Start, mirrored, lanes);
        Append(x);
        Append(v);
    }
}
