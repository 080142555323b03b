using System.Numerics;
using System.Runtime.InteropServices;
using NfwFast.Haloes;

namespace NfwFast.Benchmarks;

/// <summary>The particles of <see cref="WholeHaloes"/>, written into an N-body code's records of 64 bytes.</summary>
[Rounds(8)]
public class Records
{
    private const int N = 10_000_000;

    private readonly Particle[] particles = new Particle[N];
    private readonly EquilibriumHalo halo = new(1e12, 200, 10);
    private readonly ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };

    [Benchmark(OperationsPerInvoke = N)]
    public void ParticlesIntoRecords()
    {
        VectorSpan positions = VectorSpan.Field<Particle>(particles, (ref particle) => ref particle.Position);
        VectorSpan velocities = VectorSpan.Field<Particle>(particles, (ref particle) => ref particle.Velocity);
        halo.Sample(positions with { Origin = (500, 500, 500) }, velocities, new RandomStream(1), parallel: oneThread);
    }

    [StructLayout(LayoutKind.Sequential, Size = 64)]
    private struct Particle
    {
        public Vector3 Position, Velocity;
    }
}
