using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Compiles a command's kernels on a spare core, while the first one parses the call.</summary>
internal static class JitWarmUp
{
    public static void Start(string? command)
    {
        ThreadStart? work = command switch { "sample" => DrawRadii, "populate" => DrawPoints, _ => null };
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

    private static void DrawPoints()
    {
        HaloCatalogue halo = new()
        {
            Ids = [1],
            Counts = [1],
            Positions = [0, 0, 0],
            VirialRadii = [1],
            Concentrations = [1],
            Masses = [1],
        };
        HaloPoints.Populate(halo, new double[3], new double[3], 0, new() { BoxSize = 2, KpcPerUnit = 1 });
    }
}
