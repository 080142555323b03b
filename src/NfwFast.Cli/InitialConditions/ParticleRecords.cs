using System.Buffers;
using System.Runtime.CompilerServices;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Makes the records of a slice of an equilibrium halo: ID, position, velocity and mass.</summary>
/// <param name="Halo">The model.</param>
/// <param name="Random">The seed and the stream.</param>
/// <param name="Total">The particles of the whole halo.</param>
internal sealed record ParticleRecords(EquilibriumHalo Halo, RandomStream Random, long Total)
{
    public required bool Mirrored { get; init; }

    /// <summary>The number of the slice's first particle, from 0. IDs count from 1.</summary>
    public required long First { get; init; }

    /// <summary>The halo goes at the centre of a box of this side, or at the origin if it is 0.</summary>
    public required double Box { get; init; }

    /// <summary>The output's unit, in Msun.</summary>
    public required double MassUnit { get; init; }

    public required ColumnType Precision { get; init; }

    public required HaloFigure? Figure { get; init; }

    /// <summary>In Msun.</summary>
    public double ParticleMass => Halo.TotalMass / Total;

    public Column[] Columns =>
    [
        new("id", ColumnType.UInt64),
        .. Column.Triple("", Precision),
        .. Column.Triple("v", Precision),
        new("mass", Precision),
    ];

    private string BoxAdvice => $"{RoomyBox(Halo)} kpc holds them all";

    /// <summary>A round side that holds every particle that can be drawn: two significant digits, rounded up.</summary>
    public static double RoomyBox(EquilibriumHalo halo) => double.Parse($"{2.11 * halo.MaximumRadius:E1}", null);

    /// <summary>
    /// Refuses a box that would cut the halo in over one run in 1000, and a precision that blurs its cusp.
    /// </summary>
    public void RequireFit()
    {
        double outside = Total * (1 - (Halo.EnclosedMass(Box / 2) / Halo.TotalMass));
        if (Box > 0 && Box < 2 * Halo.MaximumRadius && outside > 1e-3)
        {
            string cause = $"its taper puts {outside:G2} of the particles more than half of that from the centre";
            throw new UsageException($"--box-size {Box} would cut the halo: {cause}. {BoxAdvice}.");
        }

        bool single = Precision == ColumnType.Float32;
        double resolution = Box * (single ? 6e-8 : 1.1e-16), scaleRadius = Halo.VirialRadius / Halo.Concentration;
        bool massIsLost = single && !float.IsNormal((float)(ParticleMass / MassUnit));
        if (resolution > 0.01 * scaleRadius || massIsLost)
        {
            throw new UsageException(single
                ? "single precision cannot hold this halo. Use a smaller --box-size, or --precision double."
                : "double precision cannot hold this halo. Use a smaller --box-size.");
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
        double centre = Box / 2, reach = Box > 0 ? centre : double.PositiveInfinity;
        double limit = RecordCursor.LastInside(Box, Precision), mass = ParticleMass / MassUnit;
        for (int i = 0; i < count; i++)
        {
            cursor.Put(First + offset + i + 1);
            foreach (double coordinate in positions.Slice(3 * i, 3))
            {
                double placed = Math.Abs(coordinate) < reach ? centre + coordinate : throw Outside();
                cursor.PutReal(double.MinNative(placed, limit));
            }

            foreach (double part in velocities.Slice(3 * i, 3))
            {
                cursor.PutReal(part);
            }

            cursor.PutReal(mass);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    private InvalidDataException Outside() =>
        new($"a particle of this seed lies outside the box. Raise --box-size; {BoxAdvice}.");
}
