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
        ThreadStart? work = command switch
        {
            "sample" => DrawRadii,
            "populate" => PrepareToPopulate,
            "ic" => DrawParticles,
            _ => null,
        };
        if (work is not null && Environment.ProcessorCount > 1)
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

    private static void DrawParticles()
    {
        var system = new HaloSystem([new HaloMember(new(1e12, 200, 10, new()))], sharedParticles: 1);
        VectorSpan position = VectorSpan.Packed<double>(new double[3]);
        VectorSpan velocity = VectorSpan.Packed<double>(new double[3]);
        new SystemSampler(system).Sample(position, velocity, seed: 0, parallel: OneThread.Only);
        system.Audit();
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
        var sample = new HaloSample();
        sample.Add((0, 0, 0), 1, 1, 1, 1, 1);
        sample.Add((1, 1, 1), 1, 1, 1, 1, 1);
        HaloAudit.Judge(sample.Statistics(), default);
    }
}
