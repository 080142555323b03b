using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Native;

/// <summary>The particles of an equilibrium halo.</summary>
internal unsafe struct EquilibriumSampling : ICall
{
    public Equilibrium* Halo;
    public void* Positions, Velocities;
    public long Mirrored;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        if (Halo is null)
        {
            return Refusal.Null("halo");
        }

        return Outputs.Read(Positions, Velocities, Draw.Count, out VectorLayout places, out VectorLayout motions)
            ?? Halo->Model.CheckOutputs(places, motions)
            ?? Draw.CheckStart()
            ?? Draw.Share(new Work(this, new(&places), new(&motions)), Particles.Chunk);
    }

    private readonly struct Work(EquilibriumSampling call, Destination positions, Destination velocities) : ISlices
    {
        public void Run(long first, int count)
        {
            Equilibrium* halo = call.Halo;
            long start = call.Draw.Start + first;
            var job = new Particles(&halo->Model, &halo->Tables, call.Draw.Random, start, call.Mirrored != 0)
            {
                Positions = positions.Slice(first, count),
                Velocities = velocities.Slice(first, count),
            };
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
