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
    }

    private static GalaxyComponent Inverted(Galaxy galaxy)
    {
        _ = galaxy["halo"].ClippedFraction;
        return galaxy["halo"];
    }
}
