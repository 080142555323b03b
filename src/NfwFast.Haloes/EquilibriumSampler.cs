using NfwFast.Haloes.ReleasedEquilibrium;

namespace NfwFast.Haloes;

/// <summary>
/// Draws the particles of an <see cref="EquilibriumProfile"/>, with velocities from its distribution function.
/// An instance is immutable and safe to share between threads.
/// </summary>
public sealed class EquilibriumSampler
{
    private readonly StrongBox<EquilibriumTables> shared;

    /// <summary>Inverts the distribution function, which takes milliseconds and over a megabyte.</summary>
    /// <param name="profile">A halo or a bulge.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The distribution function is negative. The message names an option, and a value of it that works.
    /// </exception>
    public EquilibriumSampler(EquilibriumProfile profile) : this(profile, new TableMemory())
    {
    }

    internal EquilibriumSampler(EquilibriumProfile profile, TableMemory memory)
    {
        ArgumentNullException.ThrowIfNull(profile);
        (Profile, shared) = (profile, memory.Take<StrongBox<EquilibriumTables>>());
        shared.Value = default;
        Refusal.ThrowIfAny(shared.Value.Fill(profile.Model));
    }

    private EquilibriumSampler(EquilibriumProfile profile, StrongBox<EquilibriumTables> tables) =>
        (Profile, shared) = (profile, tables);

    /// <summary>What the particles follow.</summary>
    public EquilibriumProfile Profile { get; }

    internal ref readonly EquilibriumTables Tables => ref shared.Value;

    /// <summary>
    /// A sampler of another profile, with the bits that a new one has. It costs nothing if the profiles are equal
    /// <see cref="EquilibriumProfile.UpToScale"/>, since the two then share their tables.
    /// </summary>
    /// <inheritdoc cref="EquilibriumSampler(EquilibriumProfile)"/>
    public EquilibriumSampler For(EquilibriumProfile profile) =>
        EquilibriumProfile.UpToScale.Equals(Profile, profile) ? new(profile, shared) : new(profile);

    /// <summary>
    /// Draws particles about the origin. Particle i is a pure function of the stream and i, so any slice can be made
    /// anywhere.
    /// </summary>
    /// <param name="positions">Receives x, y and z of each particle.</param>
    /// <param name="velocities">Receives vx, vy and vz of each particle. Leave it empty for none.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="mirrored">
    /// Makes particle 2k + 1 the image (−x, −v) of particle 2k, so that an even number has its centre of mass at rest
    /// at the origin.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, the outputs overlap, or a particle's number is negative or past 2⁶³ − 1.
    /// </exception>
    public void Sample(
        Span<double> positions,
        Span<double> velocities,
        RandomStream random,
        long start = 0,
        bool mirrored = false,
        ParallelOptions? parallel = null)
    {
        VectorSpan places = VectorSpan.Packed(positions, nameof(positions));
        Sample(places, VectorSpan.Packed(velocities, nameof(velocities)), random, start, mirrored, parallel);
    }

    /// <summary>Draws the same particles into floats, columns or records, about any centre and in any units.</summary>
    /// <param name="positions">Receives a vector for each particle.</param>
    /// <param name="velocities">Receives one too, and may share the records. Pass default for none.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="start">The number of the first particle, from 0.</param>
    /// <param name="mirrored">Makes particle 2k + 1 the image of particle 2k through the origins.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The counts differ, components overlap or cannot hold the halo, or a number is negative or past 2⁶³ − 1.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public void Sample(
        VectorSpan positions,
        VectorSpan velocities,
        RandomStream random,
        long start = 0,
        bool mirrored = false,
        ParallelOptions? parallel = null)
    {
        Require.Start(start, positions.Count);
        EquilibriumModel model = Profile.Model;
        unsafe
        {
            fixed (EquilibriumTables* tables = &shared.Value)
            fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
            fixed (byte* vx = &velocities.X, vy = &velocities.Y, vz = &velocities.Z)
            {
                VectorSpan.Describe(positions, velocities, out VectorLayout places, out VectorLayout motions);
                Refusal.ThrowIfAny(model.CheckOutputs(places, motions));
                var job = new Particles(&model, tables, random, start, mirrored)
                {
                    Positions = new(&places),
                    Velocities = new(&motions),
                };
                Driver.Run(job, positions.Count, Execution.From(parallel), Particles.Chunk);
            }
        }
    }
}
