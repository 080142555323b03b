using NfwFast.Haloes;

namespace NfwFast.Benchmarks;

/// <summary>The particles and the set-up of a galaxy's component, beside those of an EquilibriumHalo.</summary>
internal static class AnyGalaxy
{
    private const int N = 16_384, Record = 64;

    public static void PrintRows()
    {
        float[] x = new float[3 * N], v = new float[3 * N];
        byte[] records = new byte[Record * N];
        var random = new RandomStream(1);
        VectorSpan Field(int first) => VectorSpan.InBytes<double>(records, Record, first * sizeof(double));
        foreach (double beta in (double[])[0, 0.2])
        {
            double anisotropyRadius = beta > 0 ? 300 : double.PositiveInfinity;
            var options = new EquilibriumOptions { Anisotropy = beta, AnisotropyRadius = anisotropyRadius };
            EquilibriumHalo Released() => new(1e12, 200, 10, options);
            GalaxyComponent Hernquist()
            {
                var component = new Component(new("hernquist", new() { ScaleRadius = 20 }))
                {
                    TotalMass = 1e12,
                    Anisotropy = beta,
                    AnisotropyRadius = options.AnisotropyRadius,
                };
                return Inverted(new([new("halo", component)]));
            }

            (EquilibriumHalo released, GalaxyComponent galaxy) = (Released(), Hernquist());
            string orbits = beta > 0 ? "anisotropic" : "isotropic";
            Race.Print("ns", N,
                ($"EquilibriumHalo, {orbits}, into floats",
                    () => released.Sample(x, v, random, parallel: Race.OneThread)),
                ("a component", () => galaxy.Sample(x, v, random, parallel: Race.OneThread)));
            Race.Print("ns", N,
                ($"EquilibriumHalo, {orbits}, into records",
                    () => released.Sample(Field(0), Field(3), random, parallel: Race.OneThread)),
                ("a component", () => galaxy.Sample(Field(0), Field(3), random, parallel: Race.OneThread)));
            Race.Print("ms", 1e6,
                ($"set-up of EquilibriumHalo, {orbits}", () => Released()),
                ("of the same halo as a galaxy", () => Inverted(new(new EquilibriumProfile(1e12, 200, 10, options)))),
                ("of a Hernquist sphere", () => Hernquist()));
        }

        PrintOwnModel(x, v);
    }

    /// <summary>What a generator asks of its own model, beside an isotropic particle in floats.</summary>
    private static void PrintOwnModel(float[] x, float[] v)
    {
        var random = new RandomStream(1);
        RadialProfile profile = new("nfw", new() { ScaleRadius = 20, CutoffRadius = 300 });
        GalaxyComponent halo = Inverted(new([new("halo", new(profile) { TotalMass = 1e12 })]));
        GalaxyComponent wide = halo.Within(100), thin = halo.Within(100, 99.999);
        var released = new EquilibriumProfile(1e12, 200, 10, new());
        float[] places = new float[x.Length];
        halo.Sample(places, v, random);
        double[] doublePlaces = [.. places], radii = new double[N], results = new double[N];
        profile.Sample(radii, random);
        double[] energies = [.. radii.Select(radius => halo.Potential(radius) / 10)];
        (string, Action) Of(string name, RadialQuantity quantity, double[] values) =>
            (name, () => halo.Evaluate(quantity, values, results, Race.OneThread));
        Race.Print("ns", N,
            ("an isotropic particle in floats", () => halo.Sample(x, v, random, parallel: Race.OneThread)),
            ("within a radius", () => wide.Sample(x, v, random, parallel: Race.OneThread)),
            ("within a thin shell", () => thin.Sample(x, v, random, parallel: Race.OneThread)),
            ("a velocity at a position in floats", () => halo.VelocitiesAt(
                places, v, random, parallel: Race.OneThread)),
            ("a velocity at a position in doubles", () => halo.VelocitiesAt(
                VectorSpan.Packed<double>(doublePlaces), v, random, parallel: Race.OneThread)),
            Of("radial dispersion", RadialQuantity.RadialDispersion, radii),
            Of("potential", RadialQuantity.Potential, radii),
            Of("density", RadialQuantity.Density, radii),
            Of("enclosed mass", RadialQuantity.EnclosedMass, radii),
            Of("distribution function", RadialQuantity.DistributionFunction, energies),
            ("a profile's CDF", () => profile.Cdf(radii, results, Race.OneThread)),
            ("a profile's PDF", () => profile.Pdf(radii, results, Race.OneThread)),
            ("EquilibriumHalo's radial dispersion", () => released.RadialDispersions(radii, results, Race.OneThread)));
    }

    private static GalaxyComponent Inverted(Galaxy galaxy)
    {
        _ = galaxy["halo"].ClippedFraction;
        return galaxy["halo"];
    }
}
