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
    private static readonly long[] RowNumbers = [.. Enumerable.Range(0, 5000)];
    private static readonly double[] RisingMasses = [.. RowNumbers.Select(row => 1e11 * (1 + row))];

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
            string found = Convert.ToHexStringLower(hash.GetHashAndReset());
            Assert.True(found == expected, $"{width} gives {kind},{found}");
        }
    }

    public void Dispose() => hash.Dispose();

    private static double Fraction(int i) => Enumerable.Range(0, i % 6).Aggregate(U[i], (p, _) => p * p);

    private static NfwDistribution Polynomial(double c) =>
        new NfwDistribution(c, 200).WithMethod(QuantileMethod.Polynomial);

    private static NfwDistribution Polynomial32(double c) => Polynomial(c).WithMethod(QuantileMethod.Polynomial32);

    private static TItem[] InEachRow<TItem>(params TItem[] values) => [.. RowNumbers.SelectMany(_ => values)];

    private static SizeOptions SizesOf(string definition) => new()
    {
        MassDefinition = MassDefinition.TryParse(definition)!.Value,
        ScaleFactor = 1 / 1.3,
        HubbleConstant = 100,
        OmegaMatter = 0.3,
        KpcPerUnit = 1000,
    };

    private Action<LaneOptions> Maker(string kind) => kind switch
    {
        "uniforms" => Uniforms,
        "radii" => lanes => Array.ForEach(Whole, c => Radii(new(c), lanes)),
        "cut_radii" => lanes => Radii(new(10, 200, 5, 400), lanes),
        "single_radii" => lanes => SingleRadii(new(10, 200, 0, 300), lanes),
        "radii_each" => RadiiEach,
        "quantiles" => lanes => Array.ForEach(Whole, c => Quantiles(new(c), lanes)),
        "polynomial_radii" => lanes => Array.ForEach(Rungs, c => Radii(Polynomial(c), lanes)),
        "polynomial_quantiles" => lanes => Array.ForEach(Rungs, c => Quantiles(Polynomial(c), lanes)),
        "polynomial_single_radii" => lanes => SingleRadii(Polynomial(10), lanes),
        "points" => lanes => Points(new(10, 200, 0, 300), lanes),
        "polynomial_points" => lanes => Points(Polynomial(10), lanes),
        "uniforms32" => Uniforms32,
        "radii32" => lanes => Array.ForEach([.. Rungs, 100], c => SingleRadii(Polynomial32(c), lanes)),
        "quantiles32" => lanes => Array.ForEach([.. Rungs, 100], c => Quantiles(Polynomial32(c), lanes)),
        "points32" => lanes => Points(Polynomial32(10), lanes),
        "own_profiles" => lanes => OwnProfiles(QuantileMethod.Halley, lanes),
        "lambert32" => lanes => OwnProfiles(QuantileMethod.Lambert32, lanes),
        "own_table" => lanes => OwnProfiles(QuantileMethod.Table, lanes),
        "own_table32" => lanes => OwnProfiles(QuantileMethod.Table32, lanes),
        "any_profile" => AnyProfile,
        "any_galaxy" => AnyGalaxy,
        "own_model" => OwnModel,
        "counts" => Counts,
        "catalogues" => Catalogues,
        "catalogues32" => Catalogues32,
        "sparse_catalogues" => SparseCatalogues,
        "particles" => Particles,
        "sizes" => Sizes,
        "mock_options" => MockOptions,
        "galaxies" => Galaxies,
        "tracers" => Tracers,
        "live_galaxies" => LiveGalaxies,
        _ => throw new ArgumentException($"No test makes {kind}."),
    };

    private void Append<TItem>(TItem[] values) where TItem : unmanaged =>
        hash.AppendData(MemoryMarshal.AsBytes(values.AsSpan()));

    private void Uniforms(LaneOptions lanes)
    {
        Stream.FillUniform(radii, Start, Execution.From(lanes));
        Append(radii);
    }

    private void Uniforms32(LaneOptions lanes)
    {
        float[] singles = new float[N];
        Stream.FillUniform<float>(singles, Start, Execution.From(lanes));
        Append(singles);
    }

    private void Radii(NfwDistribution halo, LaneOptions lanes)
    {
        halo.Sample(radii, Stream, Start, lanes);
        Append(radii);
    }

    private void SingleRadii(NfwDistribution halo, LaneOptions lanes)
    {
        float[] singles = new float[N];
        halo.Sample(singles, Stream, Start, lanes);
        Append(singles);
    }

    private void AnyProfile(LaneOptions lanes)
    {
        double[] rows = [.. Enumerable.Range(1, 100)];
        double[] noisy = [.. rows.Select((r, i) => (1 + (U[i] / 8)) / (r * (9 + r) * (9 + r)))];
        string[] shapes = ["spheroid", "nfw", "hernquist", "plummer", "einasto", "burkert"];
        RadialProfile[] profiles =
        [
            .. shapes.Select(shape => new RadialProfile(shape,
                new() { Alpha = shape is "spheroid" or "einasto" ? 0.25 : null, CutoffRadius = 30 })),
            RadialProfile.FromDensities(rows, noisy, new() { InnerRadius = 0.5, OuterRadius = 200 }),
            RadialProfile.FromMasses(rows, [.. rows.Select(r => r * r / (9 + r))]),
            RadialProfile.FromFunction(r => r < 2 ? 1 / r : 8 / (r * r * r * r), scaleRadius: 1),
        ];
        foreach (RadialProfile profile in profiles.SelectMany(one => new[] { one,
            one.WithMethod(QuantileMethod.Table32) }))
        {
            profile.Sample(radii, Stream, Start, lanes);
            Append(radii);
            profile.Quantile(Fractions.AsSpan(0, 500), radii.AsSpan(0, 500), lanes);
            Append(radii[..500]);
            HaloPoints.Sample(profile, x.AsSpan(0, 1500), Stream, Start, parallel: lanes);
            Append(x[..1500]);
        }
    }

    private void RadiiEach(LaneOptions lanes)
    {
        Nfw.Sample(Concentrations, radii, Stream, Start, lanes);
        Append(radii);
    }

    private void OwnProfiles(QuantileMethod method, LaneOptions lanes)
    {
        Draw(new(Concentrations) { Method = method });
        Draw(new(Concentrations, U[N..(2 * N)].Select(u => 0.1 + u).ToArray(), innerRadius: 0.05) { Method = method });

        void Draw(NfwProfiles haloes)
        {
            if (method is QuantileMethod.Halley or QuantileMethod.Table)
            {
                haloes.Sample(radii, Stream, Start, lanes);
            }
            else
            {
                float[] singles = new float[N];
                haloes.Sample(singles, Stream, Start, lanes);
                Append(singles);
                haloes.Quantile(Fractions, radii, lanes);
            }

            Append(radii);
        }
    }

    private void Tracers(LaneOptions lanes)
    {
        double[] Rising(double first, double step) => [.. RowNumbers.Select(row => first + (row * step))];
        int rows = RowNumbers.Length;
        (bool[] flags, long[] counts) = (new bool[3 * rows], new long[3 * rows]);
        double[] means = Rising(0, 1.0 / 1024), shares = [.. InEachRow(0.2), .. InEachRow(0.3), .. InEachRow(0.4)];
        means = [.. means, .. means, .. means];
        HaloOccupation.Occupy(RowNumbers, shares, means, flags, counts, new(1, 5), lanes);
        Append(flags);
        Append(counts);
        var options = new PopulationOptions
        {
            KpcPerUnit = 1000,
            CentralVelocityBias = 0.3,
            RedshiftSpace = Axis.Radial,
            Observer = (9, 8, 7),
            ScaleFactor = 0.5,
            Stream = 5,
        };
        var haloes = new HaloCatalogue
        {
            Ids = RowNumbers,
            Positions = InEachRow(1.0, 2, 3),
            VirialRadii = InEachRow(0.5),
            Concentrations = Rising(1, 1.0 / 128),
            Counts = counts.AsSpan(rows, rows),
            Centrals = flags.AsSpan(rows, rows),
            ConcentrationBiases = Rising(0.5, 1.0 / 4096),
            HubbleParameters = Rising(100, 1.0 / 64),
        };
        Draw(haloes with { Masses = RisingMasses }, options with { Dispersion = DispersionLaw.Tracer });
        Draw(haloes with { Dispersions = Rising(100, 1.0 / 8) }, options);

        void Draw(HaloCatalogue catalogue, PopulationOptions how)
        {
            double[] positions = new double[3 * catalogue.CountPoints()], velocities = new double[positions.Length];
            HaloPoints.Populate(catalogue, positions, velocities, 1, how, parallel: lanes);
            Append(positions);
            Append(velocities);
        }
    }

    private void Quantiles(NfwDistribution halo, LaneOptions lanes)
    {
        halo.Quantile(Fractions, radii, lanes);
        Append(radii);
    }

    private void Points(NfwDistribution halo, LaneOptions lanes)
    {
        foreach (Ellipsoid? shape in (Ellipsoid?[])[null, new(0.8, 0.5, (1, 2, 3))])
        {
            HaloPoints.Sample(halo, x, Stream, Start, shape, lanes);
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

    private void Catalogues32(LaneOptions lanes)
    {
        PopulationOptions options = new() { KpcPerUnit = 1000, Method = QuantileMethod.Table32 };
        Populate(options, lanes);
        options = options with { BoxSize = 100, BoxOrigin = -50, ConcentrationBias = 0.7 };
        Populate(options with { Profile = new("burkert", new() { Unbounded = true }) }, lanes);
        Populate(options with { Profile = new("plummer"), Dispersion = DispersionLaw.Tracer }, lanes);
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

    /// <summary>Mostly lone centrals. Some have a coordinate of −0, whose final sign depends on a draw.</summary>
    private void SparseCatalogues(LaneOptions lanes)
    {
        HaloCatalogue haloes = new()
        {
            Ids = Ids,
            Positions = U.Select(u => u < 0.02 ? -0.0 : 100 * u).ToArray(),
            VirialRadii = U[N..(2 * N)].Select(u => 0.1 + u).ToArray(),
            Concentrations = Concentrations,
            Counts = U[..N].Select(u => u > 0.9 ? 7L : 0).ToArray(),
            Centrals = U[N..(2 * N)].Select(u => u < 0.6).ToArray(),
            Velocities = Enumerable.Reverse(U).Select(u => u < 0.02 ? -0.0 : 600 * (u - 0.5)).ToArray(),
            Masses = Masses,
        };
        PopulationOptions plain = new() { KpcPerUnit = 1000 };
        PopulationOptions shifted = plain with { RedshiftSpace = Axis.Z, OmegaMatter = 0.3, HubbleConstant = 100 };
        foreach (PopulationOptions options in (PopulationOptions[])[plain, shifted with { BoxSize = 100 }])
        {
            HaloPoints.Populate(haloes, x, v, Seed, options, Start, lanes);
            Append(x);
            Append(v);
        }
    }

    private void Sizes(LaneOptions lanes)
    {
        double[] sizes = new double[RowNumbers.Length];
        foreach (string definition in (string[])["200c", "200m", "vir"])
        {
            HaloSizes.VirialRadii(RisingMasses, sizes, SizesOf(definition), lanes);
            Append(sizes);
            HaloSizes.Concentrations(RisingMasses, sizes, ConcentrationRelation.Duffy08, SizesOf(definition), lanes);
            Append(sizes);
        }

        foreach (string definition in (string[])["200c", "vir"])
        {
            HaloSizes.Concentrations(RisingMasses, sizes, ConcentrationRelation.Dutton14, SizesOf(definition), lanes);
            Append(sizes);
        }

        Array.Fill(sizes, 5);
        HaloSizes.AddScatter(RowNumbers, sizes, 0.16, Seed, lanes);
        Append(sizes);
    }

    private void MockOptions(LaneOptions lanes)
    {
        PopulationOptions biased = new() { KpcPerUnit = 1000, BoxSize = 50, ConcentrationBias = 0.5 };
        PopulationOptions expanding = biased with { OmegaMatter = 0.3, HubbleConstant = 100, ScaleFactor = 1 / 1.3 };
        ThreeInEachHalo(biased with { Dispersion = DispersionLaw.Tracer }, triaxial: false, lanes);
        ThreeInEachHalo(expanding with { RedshiftSpace = Axis.Y }, triaxial: false, lanes);
        ThreeInEachHalo(biased, triaxial: true, lanes);
    }

    private void ThreeInEachHalo(PopulationOptions options, bool triaxial, LaneOptions lanes)
    {
        HaloCatalogue haloes = new()
        {
            Ids = RowNumbers,
            Positions = InEachRow(1.0, 2, 3),
            VirialRadii = InEachRow(0.5),
            Concentrations = RowNumbers.Select(row => 1 + (row / 128.0)).ToArray(),
            Counts = InEachRow(3L),
            Masses = RisingMasses,
            MajorAxes = triaxial ? InEachRow(1.0, -2, 3) : [],
            BToA = triaxial ? InEachRow(0.8) : [],
            CToA = triaxial ? InEachRow(0.6) : [],
        };
        double[] positions = new double[3 * haloes.CountPoints()], velocities = new double[positions.Length];
        HaloPoints.Populate(haloes, positions, velocities, Seed, options, parallel: lanes);
        Append(positions);
        Append(velocities);
    }

    private void Galaxies(LaneOptions lanes)
    {
        EquilibriumOptions[] models =
        [
            new() { InnerSlope = 0 },
            new() { Anisotropy = -0.3 },
            new() { AnisotropyRadius = 150 },
            new() { InnerSlope = 1.3, Anisotropy = 0.2, BlackHole = 1e8, BulgeMass = 5e10, BulgeRadius = 2 },
        ];
        double[] positions = new double[3 * 20_000], velocities = new double[positions.Length];
        foreach (EquilibriumOptions model in models)
        {
            new EquilibriumHalo(1e12, 200, 10, model).Sample(positions, velocities, new(Seed), parallel: lanes);
            Append(positions);
            Append(velocities);
        }
    }

    private void AnyGalaxy(LaneOptions lanes)
    {
        Component halo =
            new(new("einasto", new() { ScaleRadius = 20, Alpha = 0.17 })) { TotalMass = 1.5e12, Anisotropy = -0.2 };
        Component stars = new(new("hernquist")) { TotalMass = 1e10, Rotation = 0.5 };
        Component gas = new(new("plummer", new() { ScaleRadius = 5 })) { TotalMass = 1e9 };
        var galaxy = new Galaxy([new("halo", halo), new("stars", stars), new("gas", gas)], blackHole: 1e5);
        var released = new Galaxy(new EquilibriumProfile(1e12, 200, 10, new() { AnisotropyRadius = 300 }));
        double[] positions = new double[3 * 5000], velocities = new double[positions.Length];
        foreach (GalaxyComponent component in (GalaxyComponent[])[galaxy["halo"], galaxy["stars"], released["halo"]])
        {
            component.Sample(positions, velocities, new(seed: 1, stream: 2), start: 4001, parallel: lanes);
            Append(positions);
            Append(velocities);
        }
    }

    private void OwnModel(LaneOptions lanes)
    {
        Component halo =
            new(new("nfw", new() { Unbounded = true })) { ScaleDensity = 1, Anisotropy = 0.2, Rotation = 0.5 };
        var options = new GalaxyOptions
        {
            GravitationalConstant = 1,
            ExternalPotential = SphericalPotential.FromCircularVelocities([1, 2, 4], [1, 2, 2]),
        };
        Component stars = new(new("nfw", new() { CutoffRadius = 10, CutoffStrength = 20 })) { TotalMass = 1 };
        GalaxyComponent window = new Galaxy([new("halo", halo)], options)["halo"].Within(30, 10);
        GalaxyComponent refined = new Galaxy([new("stars", stars)])["stars"];
        double[] positions = new double[3 * 5000], velocities = new double[positions.Length];
        foreach (GalaxyComponent component in (GalaxyComponent[])[window, refined])
        {
            component.Sample(positions, velocities, new(seed: 1, stream: 2), start: 4001, parallel: lanes);
            Append(positions);
            Append(velocities);
            component.VelocitiesAt(
                VectorSpan.Packed<double>(positions), VectorSpan.Packed<double>(velocities), new(seed: 1, stream: 2),
                    4001, lanes);
            Append(positions);
            Append(velocities);
        }
    }

    private void LiveGalaxies(LaneOptions lanes)
    {
        var whole = new EquilibriumOptions { BlackHole = 1e8, BulgeMass = 5e10, BulgeRadius = 2 };
        EquilibriumProfile[] haloes = [new(1e12, 200, 10, whole), new(1e12, 200, 10, whole with { TidalRadius = 60 })];
        double[] positions = new double[3 * 20_000], velocities = new double[positions.Length];
        foreach (EquilibriumProfile profile in haloes.SelectMany(halo => new[] { halo, halo.Bulge() }))
        {
            new EquilibriumSampler(profile).Sample(positions, velocities, new(Seed), parallel: lanes);
            Append(positions);
            Append(velocities);
        }

        var orbit = new KeplerOrbit(1e12, 3e11, 500, 40, 0.9);
        (double X, double Y, double Z)[] vectors =
            [orbit.First.Position, orbit.Second.Position, orbit.First.Velocity, orbit.Second.Velocity];
        Array.ForEach(vectors, vector => Append([vector.X, vector.Y, vector.Z]));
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
