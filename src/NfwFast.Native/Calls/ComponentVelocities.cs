namespace NfwFast.Native;

/// <summary>A component's velocities at the caller's positions.</summary>
internal unsafe struct ComponentVelocities : ICall
{
    public Part Part;
    public void* Tables, Positions, Velocities;
    public Draw Draw;

    private readonly ComponentTables<RadiusRows>* Inverted => (ComponentTables<RadiusRows>*)Tables;

    public readonly Refusal? Run() =>
        Outputs.Read(Positions, Velocities, Draw.Count, out VectorLayout places, out VectorLayout motions)
        ?? VelocitiesAtPositions.Check(Part.Region, Inverted, places, motions, Draw.Count)
        ?? Draw.CheckStart()
        ?? Draw.Share(new Work(this, new(&places), new(&motions)), GalaxyParticles.Chunk);

    private readonly struct Work(ComponentVelocities call, VectorSource positions, Destination velocities) : ISlices
    {
        public void Run(long first, int count)
        {
            long start = call.Draw.Start + first;
            var job = new VelocitiesAtPositions(call.Part.Region, call.Inverted, call.Draw.Random, start)
            {
                Positions = positions.Slice(first),
                Velocities = velocities.Slice(first, count),
            };
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
