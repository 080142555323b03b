namespace NfwFast.Native;

/// <summary>The particles of a galaxy's component.</summary>
internal unsafe struct ComponentSampling : ICall
{
    public Part Part;
    public void* Tables;
    public void* Positions, Velocities;
    public long Mirrored;
    public Draw Draw;

    public readonly Refusal? Run() =>
        Outputs.Read(Positions, Velocities, Draw.Count, out VectorLayout places, out VectorLayout motions)
        ?? Part.Region.CheckOutputs(places, motions)
        ?? Draw.CheckStart()
        ?? Draw.Share(new Work(this, new(&places), new(&motions)), GalaxyParticles.Chunk);

    private readonly struct Work(ComponentSampling call, Destination positions, Destination velocities) : ISlices
    {
        public void Run(long first, int count)
        {
            long start = call.Draw.Start + first;
            var tables = (ComponentTables<MassRows>*)call.Tables;
            var job = new GalaxyParticles(call.Part.Region, tables, call.Draw.Random, start, call.Mirrored != 0)
            {
                Positions = positions.Slice(first, count),
                Velocities = velocities.Slice(first, count),
            };
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
