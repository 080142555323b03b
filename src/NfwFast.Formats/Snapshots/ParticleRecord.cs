using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>What a column of particles holds.</summary>
internal enum ParticleField
{
    Id,
    Position,
    Velocity,
    Mass,
    Softening,
    InternalEnergy,
    Temperature,
    Density,
    SmoothingLength,

    /// <summary>The row of the table that the particle belongs to.</summary>
    Halo,

    /// <summary>The column's own <see cref="ParticleColumn.Constant"/>.</summary>
    Constant,
}

/// <summary>A column that the particles of one type have in a file.</summary>
internal sealed record ParticleColumn : TableColumn
{
    public ParticleColumn(ParticleField field, string name, ColumnType type, double constant = 0) : base(name, type) =>
        (Field, Constant, Width) = (field, constant, field is ParticleField.Position or ParticleField.Velocity ? 3 : 1);

    public ParticleField Field { get; }

    public double Constant { get; }
}

/// <summary>What consecutive particles have in common, in kpc and Msun.</summary>
internal readonly record struct SharedValues(long FirstId, double Mass, double Softening, int Halo = 0);

/// <summary>What each of some particles of gas has, in (km/s)² and Msun/kpc³.</summary>
internal readonly ref struct GasState(ReadOnlySpan<double> internalEnergies, ReadOnlySpan<double> densities)
{
    public readonly ReadOnlySpan<double> InternalEnergies = internalEnergies, Densities = densities;

    public GasState Slice(int first, int count) =>
        new(InternalEnergies.Slice(first, count), Densities.Slice(first, count));
}

/// <summary>The record of one type of particle: its columns, end to end.</summary>
internal sealed class ParticleRecord(ParticleColumn[] columns, double massUnit)
{
    public ParticleColumn[] Columns => columns;

    /// <summary>In bytes.</summary>
    public int Size { get; } = TableColumn.RecordSize(columns);

    public VectorSpan Vectors(Span<byte> records, ParticleField field) => Find(field) is var (offset, type)
        && type == ColumnType.Float32
            ? VectorSpan.InBytes<float>(records, Size, offset)
            : VectorSpan.InBytes<double>(records, Size, offset);

    /// <summary>Fills in everything but the positions, the velocities and the state of a gas.</summary>
    public void FillShared(Span<byte> records, in SharedValues shared)
    {
        int offset = 0;
        foreach (ParticleColumn column in columns)
        {
            double? value = column.Field switch
            {
                ParticleField.Mass => shared.Mass / massUnit,
                ParticleField.Softening => shared.Softening,
                ParticleField.Halo => shared.Halo,
                ParticleField.Constant => column.Constant,
                _ => null,
            };
            Span<byte> fields = records[offset..];
            switch (column.Type, value)
            {
                case (ColumnType.Float64, { } real): Fill(fields, real, step: 0); break;
                case (ColumnType.Float32, { } real): Fill(fields, (float)real, step: 0); break;
                case (ColumnType.Int32, { } whole): Fill(fields, (int)whole, step: 0); break;
                case (ColumnType.Int32, null): Fill(fields, (uint)shared.FirstId, step: 1u); break;
                case (ColumnType.UInt64, null): Fill(fields, shared.FirstId, step: 1); break;
            }

            offset += column.Size;
        }
    }

    /// <summary>Gives each record its own value or vector, over a unit.</summary>
    public void FillEach<TReal>(Span<byte> records, ParticleField field, ReadOnlySpan<TReal> values, double unit = 1)
        where TReal : unmanaged, System.Numerics.IFloatingPointIeee754<TReal>
    {
        (int offset, ColumnType type) = Find(field);
        int width = values.Length / (records.Length / Size), bytes = type == ColumnType.Float32 ? 4 : 8;
        for (int i = 0; i < values.Length; i++)
        {
            double value = double.CreateTruncating(values[i]) / unit;
            Span<byte> place = records[((i / width * Size) + offset + (i % width * bytes))..];
            _ = type == ColumnType.Float32
                ? MemoryMarshal.TryWrite(place, (float)value)
                : MemoryMarshal.TryWrite(place, value);
        }
    }

    /// <summary>Fills in whichever columns of gas it has.</summary>
    /// <param name="records">One for each density.</param>
    /// <param name="gas">In kpc, Msun and km/s.</param>
    /// <param name="masses">One for each record, or one for all.</param>
    /// <param name="meanMolecularWeight">For temperatures.</param>
    public void FillGas(Span<byte> records, in GasState gas, ReadOnlySpan<double> masses, double meanMolecularWeight)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(gas.Densities.Length);
        Span<double> values = rented.AsSpan(0, gas.Densities.Length);
        foreach (ParticleColumn column in columns.Where(
            column => column.Field is >= ParticleField.InternalEnergy and <= ParticleField.SmoothingLength))
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = column.Field switch
                {
                    ParticleField.InternalEnergy => gas.InternalEnergies[i],
                    ParticleField.Temperature => IdealGas.Temperature(gas.InternalEnergies[i], meanMolecularWeight),
                    ParticleField.Density => gas.Densities[i] / massUnit,
                    _ => IdealGas.SmoothingLength(masses[Math.Min(i, masses.Length - 1)], gas.Densities[i]),
                };
            }

            FillEach<double>(records, column.Field, values);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Moves each float that was rounded onto the box's far face back inside.</summary>
    public void KeepOffTheFarFace(Span<byte> records, double boxSize)
    {
        (int offset, ColumnType type) = Find(ParticleField.Position);
        for (; type == ColumnType.Float32 && offset < records.Length; offset += Size)
        {
            foreach (ref float coordinate in MemoryMarshal.Cast<byte, float>(records.Slice(offset, 3 * sizeof(float))))
            {
                coordinate = coordinate >= boxSize ? float.BitDecrement(coordinate) : coordinate;
            }
        }
    }

    /// <summary>Writes a value to the first record, and one that is larger by a step to each of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill<TValue>(Span<byte> fields, TValue value, TValue step)
        where TValue : unmanaged, System.Numerics.INumber<TValue>
    {
        bool isConstant = TValue.IsZero(step);
        for (int at = 0, size = Size; at < fields.Length; at += size)
        {
            MemoryMarshal.Write(fields[at..], value);
            value = isConstant ? value : value + step;
        }
    }

    private (int Offset, ColumnType Type) Find(ParticleField field)
    {
        int index = 0, offset = 0;
        for (; columns[index].Field != field; index++)
        {
            offset += columns[index].Size;
        }

        return (offset, columns[index].Type);
    }
}
