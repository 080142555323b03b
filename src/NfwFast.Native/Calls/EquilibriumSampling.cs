using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The particles of an equilibrium halo.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct EquilibriumSampling : ICall, ISlices
{
    public Equilibrium* Halo;
    public double* Positions, Velocities;
    public long Mirrored;
    public Draw Draw;

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_sampling")]
    public static int Export(Report* report, EquilibriumSampling* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Region positions = Region.OfTriples("positions", Positions, Draw.Count);
        Region velocities = Region.OfTriples("velocities", Velocities, Draw.Count, optional: true);
        return (Halo is null ? Region.Null("halo") : null)
            ?? Region.Check(Draw.Count, [positions, velocities], [])
            ?? Draw.CheckStart()
            ?? Draw.Share(this, Particles.Chunk);
    }

    public readonly void Run(long first, int count)
    {
        var job = new Particles(&Halo->Model, Draw.Random, Draw.Start + first, Mirrored != 0)
        {
            Positions = Region.Vectors(Positions, first, count),
            Velocities = Region.Vectors(Velocities, first, count),
        };
        Driver.Run(job, count, Execution.Serial);
    }
}
