using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>A bounded number of haloes in columns, which can be put aside in a stream and taken up again.</summary>
internal sealed class HaloBatch(bool withShapes)
{
    public const int Capacity = 1 << 16;

    public readonly long[] Ids = new long[Capacity], Counts = new long[Capacity];
    public readonly double[] Positions = new double[3 * Capacity], Velocities = new double[3 * Capacity];
    public readonly double[] Radii = new double[Capacity], Concentrations = new double[Capacity];
    public readonly double[] Masses = new double[Capacity], ScaleFactors = new double[Capacity];
    public readonly double[] BToA = new double[withShapes ? Capacity : 0], CToA = new double[withShapes ? Capacity : 0];
    public readonly double[] MajorAxes = new double[withShapes ? 3 * Capacity : 0];
    public readonly bool[] Centrals = new bool[Capacity], Provisional = new bool[Capacity];

    private interface IColumnAction
    {
        void Apply<TItem>(TItem[] column) where TItem : unmanaged;
    }

    public int Length { get; private set; }

    public long PointsIn(int halo) => checked(Counts[halo] + (Centrals[halo] ? 1 : 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in HaloRow row)
    {
        int i = Length++;
        (Ids[i], Counts[i]) = (row.Id, row.Count);
        (Centrals[i], Provisional[i]) = (false, row.IsProvisional);
        (Positions[3 * i], Positions[(3 * i) + 1], Positions[(3 * i) + 2]) = (row.X, row.Y, row.Z);
        (Velocities[3 * i], Velocities[(3 * i) + 1], Velocities[(3 * i) + 2]) = (row.Vx, row.Vy, row.Vz);
        (Radii[i], Concentrations[i]) = (row.Radius, row.Concentration);
        (Masses[i], ScaleFactors[i]) = (row.Mass, row.ScaleFactor);
        if (withShapes)
        {
            (BToA[i], CToA[i]) = (row.BToA, row.CToA);
            (MajorAxes[3 * i], MajorAxes[(3 * i) + 1], MajorAxes[(3 * i) + 2]) = (row.Ax, row.Ay, row.Az);
        }
    }

    public HaloCatalogue Slice(int first, int count) => new()
    {
        Ids = Ids.AsSpan(first, count),
        Counts = Counts.AsSpan(first, count),
        Centrals = Centrals.AsSpan(first, count),
        Positions = Positions.AsSpan(3 * first, 3 * count),
        Velocities = Velocities.AsSpan(3 * first, 3 * count),
        VirialRadii = Radii.AsSpan(first, count),
        Concentrations = Concentrations.AsSpan(first, count),
        Masses = Masses.AsSpan(first, count),
        BToA = withShapes ? BToA.AsSpan(first, count) : [],
        CToA = withShapes ? CToA.AsSpan(first, count) : [],
        MajorAxes = withShapes ? MajorAxes.AsSpan(3 * first, 3 * count) : [],
    };

    /// <summary>The dispersion depends on mass over scale factor, so this gives each row its own epoch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FoldEpochsIntoMasses()
    {
        for (int i = 0; i < Length; i++)
        {
            Masses[i] = ScaleFactors[i] > 0 ? Masses[i] / ScaleFactors[i] : 0;
        }
    }

    /// <summary>Writes the haloes that have points, and empties the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Stream stream)
    {
        int[] kept = new int[Length];
        int count = 0;
        for (int i = 0; i < kept.Length; i++)
        {
            kept[count] = i;
            count += PointsIn(i) > 0 ? 1 : 0;
        }

        stream.Write(BitConverter.GetBytes(count));
        ForEachColumn(new Writing(stream, kept.AsMemory(0, count), dropsSome: count < Length));
        Length = 0;
    }

    public void ReadFrom(Stream stream)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        stream.ReadExactly(length);
        Length = BitConverter.ToInt32(length);
        ForEachColumn(new Reading(stream, Length));
    }

    private static Span<byte> BytesOf<TItem>(TItem[] column, int rows) where TItem : unmanaged =>
        MemoryMarshal.AsBytes(column.AsSpan(0, column.Length / Capacity * rows));

    private void ForEachColumn(IColumnAction action)
    {
        Array.ForEach([Ids, Counts], action.Apply);
        Array.ForEach([Positions, Velocities, Radii, Concentrations, Masses], action.Apply);
        Array.ForEach<double[]>(withShapes ? [BToA, CToA, MajorAxes] : [], action.Apply);
        Array.ForEach([Centrals, Provisional], action.Apply);
    }

    private sealed class Reading(Stream stream, int rows) : IColumnAction
    {
        public void Apply<TItem>(TItem[] column) where TItem : unmanaged => stream.ReadExactly(BytesOf(column, rows));
    }

    private sealed class Writing(Stream stream, ReadOnlyMemory<int> kept, bool dropsSome) : IColumnAction
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Apply<TItem>(TItem[] column) where TItem : unmanaged
        {
            int width = column.Length / Capacity, next = 0;
            foreach (int row in dropsSome ? kept.Span : [])
            {
                for (int i = 0; i < width; i++)
                {
                    column[next++] = column[(width * row) + i];
                }
            }

            stream.Write(BytesOf(column, kept.Length));
        }
    }
}
