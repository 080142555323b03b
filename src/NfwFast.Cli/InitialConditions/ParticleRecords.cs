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

    /// <summary>The margin is far wider than the rounding of a float.</summary>
    private bool MayReachTheBox => Box > 0 && Box < 2.001 * Halo.MaximumRadius;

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
        if (resolution > 0.01 * scaleRadius || massIsLost || (single && !FitsSingles()))
        {
            throw new UsageException(single
                ? "single precision cannot hold this halo. Use a smaller --box-size, or --precision double."
                : "double precision cannot hold this halo. Use a smaller --box-size.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Make(long offset, int count, Span<byte> records)
    {
        var fields = new RecordFields(records, count, Precision);
        VectorSpan positions = fields.Positions with { Origin = (Box / 2, Box / 2, Box / 2) };
        Halo.Sample(positions, fields.Velocities, Random, First + offset, Mirrored, OneThread.Only);
        double mass = ParticleMass / MassUnit;
        for (int i = 0; i < count; i++)
        {
            fields.SetId(i, First + offset + i + 1);
            if (Precision == ColumnType.Float32)
            {
                fields.SetLast(i, (float)mass);
            }
            else
            {
                fields.SetLast(i, mass);
            }
        }

        if (Figure is not null || MayReachTheBox)
        {
            Inspect(offset, count, fields);
        }
    }

    private bool FitsSingles()
    {
        try
        {
            Halo.Sample(new float[3], new float[3], Random);
            return true;
        }
        catch (ArgumentOutOfRangeException)
        {
            return false;
        }
    }

    /// <summary>Draws the particles again, as doubles about the origin, to plot them and to check them.</summary>
    private void Inspect(long offset, int count, RecordFields fields)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(6 * count);
        Span<double> positions = rented.AsSpan(0, 3 * count);
        Span<double> velocities = rented.AsSpan(3 * count, Figure is null ? 0 : 3 * count);
        Halo.Sample(positions, velocities, Random, First + offset, Mirrored, OneThread.Only);
        Figure?.Observe(positions, velocities);
        for (int i = 0, checks = MayReachTheBox ? positions.Length : 0; i < checks; i++)
        {
            if (Math.Abs(positions[i]) >= Box / 2)
            {
                throw Outside();
            }

            // A particle just inside the far face can round onto it.
            if (Precision == ColumnType.Float32 && fields.SingleCoordinate(i / 3, i % 3) >= Box)
            {
                fields.SingleCoordinate(i / 3, i % 3) = float.BitDecrement(fields.SingleCoordinate(i / 3, i % 3));
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    private InvalidDataException Outside() =>
        new($"a particle of this seed lies outside the box. Raise --box-size; {BoxAdvice}.");
}
