namespace NfwFast.Cli;

/// <summary>Compiles the samplers on a spare core, while the first one parses the call.</summary>
internal static class JitWarmUp
{
    public static void Start(string? command)
    {
        if (command is "sample")
        {
            new Thread(DrawRadii) { IsBackground = true }.Start();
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
}
