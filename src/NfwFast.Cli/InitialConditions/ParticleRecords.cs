using System.Buffers;
using System.Runtime.CompilerServices;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Makes the records of particles: ID, position, velocity and mass, and perhaps their halo and type.</summary>
/// <param name="Seed">The run's.</param>
/// <param name="Mirrored">Whether particles come in pairs.</param>
/// <param name="Layout">The box, the precision and the unit of mass.</param>
internal sealed record ParticleRecords(ulong Seed, bool Mirrored, IcLayout Layout)
{
    private const int MassField = 6;

    public required IcFigure? Figure { get; init; }

    private double Side => Layout.Snapshot.BoxSize;

    /// <summary>Makes consecutive particles, which may belong to several of the blocks.</summary>
    /// <param name="blocks">In order, and with every particle that is asked for.</param>
    /// <param name="first">The number of the first within the run.</param>
    /// <param name="count">How many to make.</param>
    /// <param name="records">Of exactly their size.</param>
    public void Make(ReadyBlock[] blocks, long first, int count, Span<byte> records)
    {
        int recordSize = records.Length / count;
        for (int i = blocks.AsSpan().BinarySearch(new Holding(first)); !records.IsEmpty; i++)
        {
            int length = (int)Math.Min(records.Length / recordSize, blocks[i].Block.End - first);
            Make(blocks[i], first, length, records[..(length * recordSize)]);
            records = records[(length * recordSize)..];
            first += length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Make(ReadyBlock ready, long first, int count, Span<byte> records)
    {
        (Block block, EquilibriumSampler? sampler) = ready;
        var fields = new RecordFields(records, count, Layout.Snapshot.Precision);
        for (int i = 0; i < count; i++)
        {
            fields.SetId(i, first + i + 1);
        }

        ((double x, double y, double z), (double vx, double vy, double vz)) = block.Halo.Placement;
        (x, y, z) = (x + (Side / 2), y + (Side / 2), z + (Side / 2));
        if (sampler is null)
        {
            foreach ((int field, double value) in new[] { x, y, z, vx, vy, vz }.Index())
            {
                fields.SetEveryReal(field, value);
            }
        }
        else
        {
            VectorSpan positions = fields.Positions with { Origin = (x, y, z) };
            Draw(ready, first, positions, fields.Velocities with { Origin = (vx, vy, vz) });
            Inspect(ready, first, count, fields);
        }

        Label(block, fields, recordSize: records.Length / count);
    }

    private void Draw(ReadyBlock ready, long first, VectorSpan positions, VectorSpan velocities)
    {
        var random = new RandomStream(Seed, (ulong)ready.Block.Halo.Row.Index);
        try
        {
            ready.Sampler!.Sample(positions, velocities, random, first - ready.Block.First, Mirrored, OneThread.Only);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The library refuses floats for lengths or speeds that would overflow or vanish.
            throw Layout.TooCoarseFor(ready.Block);
        }
    }

    private void Label(Block block, RecordFields fields, int recordSize)
    {
        fields.SetEveryReal(MassField, block.ParticleMass / Layout.MassUnit);
        int typeOffset = recordSize - (Layout.HasTypeColumn ? sizeof(int) : 0);
        if (Layout.HasTypeColumn)
        {
            fields.SetEvery(typeOffset, block.StoredType);
        }

        if (Layout.HasHaloColumn)
        {
            fields.SetEvery(typeOffset - sizeof(int), block.Halo.Row.Index);
        }
    }

    /// <summary>Draws the particles again, as doubles about their halo's centre, to plot and check them.</summary>
    private void Inspect(ReadyBlock ready, long first, int count, RecordFields fields)
    {
        // The margin is far wider than the rounding of a float.
        bool mayReachTheBox = Side > 0 && Side < 2.001 * ready.Block.Reach;
        if (Figure is null && !mayReachTheBox)
        {
            return;
        }

        double[] rented = ArrayPool<double>.Shared.Rent(6 * count);
        Span<double> positions = rented.AsSpan(0, 3 * count), velocities = rented.AsSpan(3 * count, 3 * count);
        Draw(ready, first, VectorSpan.Packed(positions), Figure is null ? default : VectorSpan.Packed(velocities));
        Figure?.Observe(ready.Block, positions, velocities);
        if (mayReachTheBox)
        {
            KeepInBox(ready.Block, positions, fields);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    private void KeepInBox(Block block, ReadOnlySpan<double> positions, RecordFields fields)
    {
        (double x, double y, double z) = block.Halo.Placement.Position;
        ReadOnlySpan<double> centre = [x, y, z];
        for (int i = 0; i < positions.Length; i++)
        {
            if (Math.Abs(positions[i] + centre[i % 3]) >= Side / 2)
            {
                string advice = $"Raise --box-size; {Box.Roomy(Layout.Blocks)} kpc holds them all";
                throw new InvalidDataException($"a particle of this seed lies outside the box. {advice}.");
            }

            // A particle just inside the far face can round onto it.
            if (Layout.IsSingle && fields.SingleCoordinate(i / 3, i % 3) >= Side)
            {
                fields.SingleCoordinate(i / 3, i % 3) = float.BitDecrement(fields.SingleCoordinate(i / 3, i % 3));
            }
        }
    }

    /// <summary>Finds the block that holds a particle.</summary>
    private readonly struct Holding(long particle) : IComparable<ReadyBlock>
    {
        public int CompareTo(ReadyBlock other) =>
            particle < other.Block.First ? -1 : particle < other.Block.End ? 0 : 1;
    }
}
