using System.Reflection;
using System.Runtime.CompilerServices;
using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Compiles the inner loops on a spare core, while the first one parses the call.</summary>
internal static class JitWarmUp
{
    public static void Start(string? command)
    {
        ThreadStart? work = command switch { "sample" => DrawRadii, "populate" => PrepareToPopulate, _ => null };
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

    private static void PrepareToPopulate()
    {
        Type[] readers = [typeof(RowParser), typeof(CatalogueReader), typeof(RowSorter), typeof(HaloSpool)];
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (MethodInfo method in readers.SelectMany(type => type.GetMethods(Own)))
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }

        var halo = new HaloCatalogue
        {
            Ids = [1],
            Positions = [0, 0, 0],
            VirialRadii = [1],
            Concentrations = [1],
            Counts = [1],
            Masses = [1],
        };
        HaloPoints.Populate(halo, new double[3], new double[3], seed: 0, new() { BoxSize = 10, KpcPerUnit = 1 });
    }
}
