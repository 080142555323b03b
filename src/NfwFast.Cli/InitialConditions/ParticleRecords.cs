using System.Buffers;
using System.Runtime.CompilerServices;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Makes the records of a run's particles, on any thread.</summary>
internal sealed class ParticleRecords(IcRun run, SystemSampler sampler, ulong seed, IcFigure? figure)
{
    /// <summary>Adding −0 changes no velocity, not even the sign of a zero.</summary>
    private static readonly (double, double, double) AtRest = (-0.0, -0.0, -0.0);

    private readonly double side = run.BoxSize;

    /// <summary>Makes consecutive particles, which may belong to several blocks.</summary>
    /// <param name="first">The number of the first within the run.</param>
    /// <param name="records">Of exactly their size.</param>
    public void Make(long first, Span<byte> records)
    {
        for (int index = run.System.BlockOf(first); !records.IsEmpty; index++)
        {
            ParticleBlock block = run.System.Blocks[index];
            int count = (int)Math.Min(records.Length / run.Records.Size, block.End - first);
            int bytes = count * run.Records.Size;
            Make(block, first, new RecordFields(records[..bytes], count, run.Records.Real));
            records = records[bytes..];
            first += count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Make(ParticleBlock block, long first, RecordFields fields)
    {
        run.Records.Label(fields, firstId: first + 1, run.LabelOf(block));
        Draw(first, fields.Positions with { Origin = (side / 2, side / 2, side / 2) },
            fields.Velocities with { Origin = AtRest });

        // The margin is far wider than the rounding of a float.
        bool mayReachTheBox = side > 0 && side < 2.001 * run.System.ReachOf(block);
        if (block.Profile is not null && (figure is not null || mayReachTheBox))
        {
            Inspect(block, first, fields, mayReachTheBox);
        }
    }

    private void Draw(long first, VectorSpan positions, VectorSpan velocities)
    {
        try
        {
            sampler.Sample(positions, velocities, seed, first, OneThread.Only);
        }
        catch (MemberException error) when (error.ParamName is nameof(positions) or nameof(velocities))
        {
            // The library refuses floats for lengths or speeds that would overflow or vanish.
            throw run.TooCoarseFor(error.Member, error.Part);
        }
    }

    /// <summary>Draws the particles again, as doubles about their own centre, to plot them and check them.</summary>
    private void Inspect(ParticleBlock block, long first, RecordFields fields, bool mayReachTheBox)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(6 * fields.Count);
        Span<double> positions =
            rented.AsSpan(0, 3 * fields.Count), velocities = rented.AsSpan(3 * fields.Count, 3 * fields.Count);
        ((double x, double y, double z), (double vx, double vy, double vz)) =
            run.System.Members[block.Member].Placement;
        Draw(first, VectorSpan.Packed(positions) with { Origin = (-x, -y, -z) },
            figure is null ? default : VectorSpan.Packed(velocities) with { Origin = (-vx, -vy, -vz) });
        figure?.Observe(block, positions, velocities);
        if (mayReachTheBox)
        {
            RequireInBox(positions, centre: [x, y, z]);
            run.Records.KeepOffTheFarFace(fields);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    private void RequireInBox(ReadOnlySpan<double> positions, ReadOnlySpan<double> centre)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            if (Math.Abs(positions[i] + centre[i % 3]) >= side / 2)
            {
                string advice = $"Raise --box-size; {run.System.RoomyBoxSize} kpc holds them all";
                throw new InvalidDataException($"a particle of this seed lies outside the box. {advice}.");
            }
        }
    }
}
