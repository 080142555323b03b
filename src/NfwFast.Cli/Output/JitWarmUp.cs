using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Compiles a command's code on a spare core, while the first one parses the call.</summary>
internal static class JitWarmUp
{
    public static void Start(string? command)
    {
        ThreadStart? work = command switch { "sample" => DrawRadii, "populate" => Populate, _ => null };
        if (work is not null)
        {
            new Thread(work) { IsBackground = true }.Start();
        }
    }

    private static void DrawRadii()
    {
        var halo = new NfwDistribution(1);
        double[] radii = new double[256];
        halo.Sample(radii, default, 0, OneThread.Only);
        halo.WithMethod(QuantileMethod.Polynomial).Sample(radii, default, 0, OneThread.Only);
        halo.WithMethod(QuantileMethod.Polynomial32).Sample(new float[256], default, 0, OneThread.Only);
    }

    private static void Populate()
    {
        byte[] text = [.. "# Box size: 9\nid x[Mpc] y z vx vy vz mvir rvir rs pid\n1 1.5 1 1 0 0 0 1e14 1 0.2 -1\n"u8];
        CatalogueInput input = new("", () => new MemoryStream(text));
        var catalogue = Catalogue.Read([input], new() { Counts = new() { Each = 1 } }, () => Stream.Null);
        HaloCatalogue halo = catalogue.Haloes(catalogue.Batches.First(), 0, 1);
        HaloPoints.Populate(halo, new double[3], new double[3], 0, catalogue.Points);
    }
}
