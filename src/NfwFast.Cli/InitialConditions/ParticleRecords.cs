using System.Buffers;
using System.Runtime.CompilerServices;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Makes the records of a slice of an equilibrium halo: ID, position, velocity and mass.</summary>
/// <param name="Halo">The model.</param>
/// <param name="Random">The seed and the stream.</param>
/// <param name="Mirrored">Whether the particles come in pairs.</param>
/// <param name="First">The number of the slice's first particle, from 0. IDs count from 1.</param>
/// <param name="Box">The halo goes at the centre of a box of this side, or at the origin if it is 0.</param>
/// <param name="Mass">Of one particle, in the output's unit.</param>
/// <param name="Precision">Of the real numbers.</param>
internal sealed record ParticleRecords(EquilibriumHalo Halo, RandomStream Random, bool Mirrored, long First, double Box, double Mass, ColumnType Precision)
{
    public Column[] Columns => [new("id", ColumnType.UInt64), .. Column.Triple("", Precision), .. Column.Triple("v", Precision), new("mass", Precision)];

    public HaloFigure? Figure { get; init; }

    /// <summary>A round side that holds every particle that can be drawn: two significant digits, rounded up.</summary>
    public static double RoomyBox(EquilibriumHalo halo) => double.Parse($"{2.11 * halo.MaximumRadius:E1}", null);

    /// <summary>Refuses a box unless all the particles are within half its side of the centre in at least 999 runs of 1000.</summary>
    public static void RequireRoom(EquilibriumHalo halo, long total, double box)
    {
        double outside = total * (1 - (halo.EnclosedMass(box / 2) / halo.TotalMass));
        if (box < 2 * halo.MaximumRadius && outside > 1e-3)
        {
            throw new UsageException(
                $"--box-size {box} would cut the halo: its taper puts {outside:G2} of the particles more than half of that from the centre. {RoomyBox(halo)} kpc holds them all.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Make(long offset, int count, Span<byte> records)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(6 * count);
        Span<double> positions = rented.AsSpan(0, 3 * count), velocities = rented.AsSpan(3 * count, 3 * count);
        Halo.Sample(positions, velocities, Random, First + offset, Mirrored, OneThread.Only);
        Figure?.Observe(positions, velocities);

        var cursor = new RecordCursor(records, Precision);
        double centre = Box / 2, reach = Box > 0 ? centre : double.PositiveInfinity, limit = RecordCursor.LastInside(Box, Precision), mass = Mass;
        for (int i = 0; i < count; i++)
        {
            cursor.Put(First + offset + i + 1);
            foreach (double coordinate in positions.Slice(3 * i, 3))
            {
                cursor.PutReal(Math.Abs(coordinate) < reach
                    ? double.MinNative(centre + coordinate, limit)
                    : throw new InvalidDataException($"a particle of this seed lies outside the box. Raise --box-size; {RoomyBox(Halo)} kpc holds them all."));
            }

            foreach (double part in velocities.Slice(3 * i, 3))
            {
                cursor.PutReal(part);
            }

            cursor.PutReal(mass);
        }

        ArrayPool<double>.Shared.Return(rented);
    }
}
