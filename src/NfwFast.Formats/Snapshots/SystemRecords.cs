using System.Buffers;

namespace NfwFast.Formats;

/// <summary>Makes the records of a system's particles of one type, on any thread.</summary>
internal sealed class SystemRecords(
    SystemSnapshot snapshot, ParticleRecord record, ulong seed, ParticleObserver? observer)
{
    /// <summary>Adding −0 changes no velocity, not even the sign of a zero.</summary>
    private static readonly (double, double, double) AtRest = (-0.0, -0.0, -0.0);

    private static readonly ParallelOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    private readonly HaloSystem system = snapshot.System;
    private readonly double side = snapshot.Header.BoxSize;

    /// <summary>Makes consecutive particles, which may belong to several blocks.</summary>
    /// <param name="first">The number of the first within the system.</param>
    /// <param name="records">Of exactly their size.</param>
    public void Make(long first, Span<byte> records)
    {
        for (int index = system.BlockOf(first); !records.IsEmpty; index++)
        {
            ParticleBlock block = system.Blocks[index];
            int count = (int)Math.Min(records.Length / record.Size, block.End - first);
            Make(block, first, records[..(count * record.Size)]);
            records = records[(count * record.Size)..];
            first += count;
        }
    }

    private void Make(ParticleBlock block, long first, Span<byte> records)
    {
        double softening = snapshot.Format.StoresSoftening ? system.SofteningOf(block) : 0;
        int row = snapshot.LabelOf(block.Member, block.Part).Row;
        record.FillShared(records, new(FirstId: first + 1, block.ParticleMass, softening, row));
        VectorSpan positions = record.Vectors(records, ParticleField.Position);
        VectorSpan velocities = record.Vectors(records, ParticleField.Velocity);
        var boxCentre = (side / 2, side / 2, side / 2);
        Draw(block, first, positions with { Origin = boxCentre }, velocities with { Origin = AtRest });

        if (block.Type == ParticleType.Gas)
        {
            FillGas(block, first, positions.Count, records);
        }

        // The margin is far wider than the rounding of a float.
        bool mayReachTheBox = side > 0 && side < 2.001 * system.ReachOf(block);
        if (block.Profile is not null && (observer is not null || mayReachTheBox))
        {
            Inspect(block, first, positions.Count, mayReachTheBox);
        }

        if (mayReachTheBox && block.Profile is not null)
        {
            record.KeepOffTheFarFace(records, side);
        }
    }

    private void FillGas(ParticleBlock block, long first, int count, Span<byte> records)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(2 * count);
        Span<double> energies = rented.AsSpan(0, count), densities = rented.AsSpan(count, count);
        snapshot.Sampler.SampleGas(energies, densities, seed, first, OneThread);
        record.FillGas(records, new(energies, densities), [block.ParticleMass], snapshot.Header.MeanMolecularWeight);
        ArrayPool<double>.Shared.Return(rented);
    }

    private void Draw(ParticleBlock block, long first, VectorSpan positions, VectorSpan velocities)
    {
        try
        {
            snapshot.Sampler.Sample(positions, velocities, seed, first, OneThread);
        }
        catch (MemberException error) when (error.ParamName is nameof(positions) or nameof(velocities))
        {
            // The sampler refuses floats for lengths or speeds that would overflow or vanish.
            throw snapshot.Unresolved(block);
        }
    }

    /// <summary>Draws the particles again, as doubles about their own centre, to show them and check them.</summary>
    private void Inspect(ParticleBlock block, long first, int count, bool mayReachTheBox)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(6 * count);
        Span<double> positions = rented.AsSpan(0, 3 * count), velocities = rented.AsSpan(3 * count, 3 * count);
        ((double x, double y, double z), (double vx, double vy, double vz)) = system.Members[block.Member].Placement;
        Draw(block, first, VectorSpan.Packed(positions) with { Origin = (-x, -y, -z) },
            observer is null ? default : VectorSpan.Packed(velocities) with { Origin = (-vx, -vy, -vz) });
        observer?.Invoke(block, positions, velocities);
        ReadOnlySpan<double> centre = [x, y, z];
        for (int i = 0; mayReachTheBox && i < positions.Length; i++)
        {
            if (Math.Abs(positions[i] + centre[i % 3]) >= side / 2)
            {
                const string Sentence = "a particle of this seed lies outside the box";
                throw new SnapshotException(SnapshotFault.OutsideBox, Sentence, snapshot.Header, block);
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }
}
