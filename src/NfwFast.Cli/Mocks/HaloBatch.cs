using System.Runtime.InteropServices;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>A bounded number of haloes in columns, which can be put aside in a stream and taken up again.</summary>
internal sealed class HaloBatch
{
    public const int Capacity = 1 << 16;

    public readonly long[] Ids = new long[Capacity], Counts = new long[Capacity];
    public readonly double[] Positions = new double[3 * Capacity], Velocities = new double[3 * Capacity];
    public readonly double[] Radii = new double[Capacity], Concentrations = new double[Capacity], Masses = new double[Capacity];
    public readonly bool[] Centrals = new bool[Capacity], Provisional = new bool[Capacity];

    private readonly double[] scaleFactors = new double[Capacity];

    public int Length { get; private set; }

    public long PointsIn(int halo) => checked(Counts[halo] + (Centrals[halo] ? 1 : 0));

    public void Add(in HaloRow row)
    {
        int i = Length++;
        (Ids[i], Counts[i], Centrals[i], Provisional[i]) = (row.Id, row.Count, false, row.IsProvisional);
        (Positions[3 * i], Positions[(3 * i) + 1], Positions[(3 * i) + 2]) = (row.X, row.Y, row.Z);
        (Velocities[3 * i], Velocities[(3 * i) + 1], Velocities[(3 * i) + 2]) = (row.Vx, row.Vy, row.Vz);
        (Radii[i], Concentrations[i], Masses[i], scaleFactors[i]) = (row.Radius, row.Concentration, row.Mass, row.ScaleFactor);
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
    };

    /// <summary>Writes the haloes that have points, and empties the batch.</summary>
    public void MoveTo(Stream stream)
    {
        int kept = 0;
        for (int i = 0; i < Length; i++)
        {
            if (PointsIn(i) > 0)
            {
                // The dispersion depends on mass over scale factor, so this gives each row its own epoch.
                Masses[kept] = scaleFactors[i] > 0 ? Masses[i] / scaleFactors[i] : 0;
                (Ids[kept], Counts[kept], Centrals[kept], Provisional[kept]) = (Ids[i], Counts[i], Centrals[i], Provisional[i]);
                (Radii[kept], Concentrations[kept]) = (Radii[i], Concentrations[i]);
                Positions.AsSpan(3 * i, 3).CopyTo(Positions.AsSpan(3 * kept));
                Velocities.AsSpan(3 * i, 3).CopyTo(Velocities.AsSpan(3 * kept));
                kept++;
            }
        }

        stream.Write(BitConverter.GetBytes(Length = kept));
        ForEachColumn(bytes => stream.Write(bytes));
        Length = 0;
    }

    public void ReadFrom(Stream stream)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        stream.ReadExactly(length);
        Length = BitConverter.ToInt32(length);
        ForEachColumn(stream.ReadExactly);
    }

    private void ForEachColumn(Action<Span<byte>> use)
    {
        void Use<TItem>(TItem[] column) where TItem : unmanaged => use(MemoryMarshal.AsBytes(column.AsSpan(0, column.Length / Capacity * Length)));
        Array.ForEach([Ids, Counts], Use);
        Array.ForEach([Positions, Velocities, Radii, Concentrations, Masses], Use);
        Array.ForEach([Centrals, Provisional], Use);
    }
}
