using System.Numerics;

namespace NfwFast.Formats;

/// <summary>
/// Writes the particles of one file, in any number of calls: by type, from the gas to the black holes.
/// It takes kpc, km/s and Msun, and converts them to the format's units. Its memory does not grow with the file.
/// </summary>
public sealed class SnapshotWriter
{
    private const int Chunk = RecordWriter.UsualChunk;

    private readonly Stream stream;
    private readonly SnapshotFormat format;
    private readonly SnapshotHeader header;
    private readonly Section[] sections;
    private readonly TableWriter[] writers;
    private readonly byte[] buffer;
    private byte[] scratch = [];
    private ParticleCounts written;

    internal SnapshotWriter(Stream stream, SnapshotFormat format, SnapshotHeader header)
    {
        (this.stream, this.format, this.header, sections) = (stream, format, header, format.SectionsOf(header));
        writers = format.Start(stream, header, sections);
        buffer = new byte[Chunk * sections.Select(section => section.Record.Size).DefaultIfEmpty().Max()];
    }

    /// <summary>Appends particles of one type.</summary>
    /// <typeparam name="TReal">float or double.</typeparam>
    /// <param name="type">Their kind.</param>
    /// <param name="positions">x, y and z of each in turn. With a box, each is from 0 up to its size.</param>
    /// <param name="velocities">As many values as the positions.</param>
    /// <param name="masses">One for each particle, or one for all.</param>
    /// <param name="softening">In kpc, for a format that <see cref="SnapshotFormat.StoresSoftening"/>.</param>
    /// <exception cref="ArgumentException">
    /// A length or a value is refused, or the header has no place for these particles next. Nothing is then written.
    /// </exception>
    public void Write<TReal>(
        ParticleType type, ReadOnlySpan<TReal> positions, ReadOnlySpan<TReal> velocities, ReadOnlySpan<double> masses,
        double softening = 0) where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        Require(type != ParticleType.Gas, nameof(type), "Gas needs its internal energies, so give it to WriteGas");
        Append(type, positions, velocities, masses, softening, gas: default);
    }

    /// <summary>Appends particles of gas, which come first.</summary>
    /// <typeparam name="TReal">float or double.</typeparam>
    /// <param name="positions">x, y and z of each in turn. With a box, each is from 0 up to its size.</param>
    /// <param name="velocities">As many values as the positions.</param>
    /// <param name="masses">One for each particle, or one for all.</param>
    /// <param name="internalEnergies">One for each particle, in (km/s)².</param>
    /// <param name="densities">One for each particle, in Msun/kpc³. They also give the smoothing lengths.</param>
    /// <param name="softening">In kpc, for a format that <see cref="SnapshotFormat.StoresSoftening"/>.</param>
    /// <exception cref="ArgumentException">As for <see cref="Write"/>.</exception>
    public void WriteGas<TReal>(
        ReadOnlySpan<TReal> positions, ReadOnlySpan<TReal> velocities, ReadOnlySpan<double> masses,
        ReadOnlySpan<double> internalEnergies, ReadOnlySpan<double> densities, double softening = 0)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        Require(3 * internalEnergies.Length == positions.Length && densities.Length == internalEnergies.Length,
            nameof(densities), "Each particle needs one internal energy and one density");
        for (int i = 0; i < densities.Length; i++)
        {
            Require(internalEnergies[i] is >= 0 and < 1e30, nameof(internalEnergies),
                "Each energy must be from 0 to 1e30");
            Require(format.Holds(densities[i], header), nameof(densities),
                "Each density must be above 0, and fit the file's precision");
        }

        Append(ParticleType.Gas, positions, velocities, masses, softening, new(internalEnergies, densities));
    }

    /// <summary>Flushes the stream. A file is whole only once this has returned.</summary>
    /// <exception cref="InvalidOperationException">Fewer particles were written than the header states.</exception>
    public void Finish()
    {
        if (written != header.InThisFile)
        {
            throw new InvalidOperationException(
                $"The header states {header.InThisFile.Total} particles, and {written.Total} were written.");
        }

        stream.Flush();
    }

    private void Append<TReal>(
        ParticleType type, ReadOnlySpan<TReal> positions, ReadOnlySpan<TReal> velocities, ReadOnlySpan<double> masses,
        double softening, GasState gas) where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        int count = positions.Length / 3;
        Require(positions.Length == 3 * count && velocities.Length == positions.Length, nameof(velocities),
            "Positions and velocities must each hold three values for every particle");
        Require(masses.Length == 1
            || masses.Length == count, nameof(masses), "There must be one mass, or one for each particle");
        Require(ComesNext(type, count), nameof(type),
            "The header's particles must be written in the order of their types, and no more of them");
        Require(!format.StoresSoftening || float.IsNormal((float)Math.Max(softening, 0)), nameof(softening),
            $"{format} needs a softening length above 0");
        RequireValues(positions, velocities, masses);
        int section = Array.FindIndex(sections, one => one.Type == type);
        for (int first = 0; first < count; first += Chunk)
        {
            int length = Math.Min(Chunk, count - first);
            ParticleRecord record = sections[section].Record;
            Memory<byte> records = buffer.AsMemory(0, length * record.Size);
            record.FillShared(records.Span, new(header.FirstId + written.Total, masses[0], softening));
            record.FillEach(records.Span, ParticleField.Position, positions.Slice(3 * first, 3 * length));
            record.FillEach(records.Span, ParticleField.Velocity, velocities.Slice(3 * first, 3 * length));
            if (masses.Length > 1)
            {
                record.FillEach(records.Span, ParticleField.Mass, masses.Slice(first, length), format.MassUnit);
            }

            if (type == ParticleType.Gas)
            {
                ReadOnlySpan<double> ownMasses = masses.Length > 1 ? masses.Slice(first, length) : masses;
                record.FillGas(records.Span, gas.Slice(first, length), ownMasses, header.MeanMolecularWeight);
            }

            if (header.BoxSize > 0)
            {
                record.KeepOffTheFarFace(records.Span, header.BoxSize);
            }

            writers[section].Write(writers[section].Encode(records, ref scratch));
            written = written.Plus(type, length);
        }
    }

    private static void Require(bool holds, string parameter, string rule)
    {
        if (!holds)
        {
            throw new ArgumentException($"{rule}.", parameter);
        }
    }

    private bool ComesNext(ParticleType type, int count)
    {
        (long[] wanted, long[] after) = (header.InThisFile.ByType, written.Plus(type, count).ByType);
        return count == 0 || (after.AsSpan(0, (int)type).SequenceEqual(wanted.AsSpan(0, (int)type))
            && after[(int)type] <= wanted[(int)type]);
    }

    private void RequireValues<TReal>(
        ReadOnlySpan<TReal> positions, ReadOnlySpan<TReal> velocities, ReadOnlySpan<double> masses)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        double largest = format.RealType(header) == ColumnType.Float32 ? float.MaxValue : double.MaxValue;
        double side = header.BoxSize;
        for (int i = 0; i < positions.Length; i++)
        {
            double x = double.CreateTruncating(positions[i]), v = double.CreateTruncating(velocities[i]);
            Require(Math.Abs(x) <= largest && (side == 0 || (x >= 0 && x < side)), nameof(positions),
                "Each position must be finite, and within any box");
            Require(Math.Abs(v) <= largest, nameof(velocities), "Each velocity must be finite");
        }

        foreach (double mass in masses)
        {
            Require(format.Holds(mass, header), nameof(masses),
                "Each mass must be above 0, and fit the file's precision");
        }
    }
}
