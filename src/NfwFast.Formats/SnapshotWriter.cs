using System.Numerics;

namespace NfwFast.Formats;

/// <summary>
/// Writes the particles of one file, in any number of calls: all the dark matter, then the stars, then the black holes.
/// It takes kpc, km/s and Msun, and converts them to the format's units. Its memory does not grow with the file.
/// </summary>
public sealed class SnapshotWriter
{
    private const int Chunk = 1 << 13;

    private readonly Stream stream;
    private readonly SnapshotRecords records;
    private readonly TableWriter writer;
    private readonly byte[] buffer;
    private byte[] scratch = [];
    private ParticleCounts written;

    internal SnapshotWriter(Stream stream, SnapshotRecords records) =>
        (this.stream, this.records, writer, buffer) =
            (stream, records, records.Format.Start(stream, records), new byte[Chunk * records.Size]);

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
        int count = positions.Length / 3;
        Require(positions.Length == 3 * count && velocities.Length == positions.Length, nameof(velocities),
            "Positions and velocities must each hold three values for every particle");
        Require(masses.Length == 1
            || masses.Length == count, nameof(masses), "There must be one mass, or one for each particle");
        Require(ComesNext(type, count), nameof(type),
            "The header's dark matter, stars and black holes must be written in that order, and no more of them");
        Require(!records.Format.StoresSoftening || float.IsNormal((float)Math.Max(softening, 0)), nameof(softening),
            $"{records.Format} needs a softening length above 0");
        RequireValues(positions, velocities, masses);
        for (int first = 0; first < count; first += Chunk)
        {
            int length = Math.Min(Chunk, count - first);
            var fields = new RecordFields(buffer.AsSpan(0, length * records.Size), length, records.Real);
            records.Label(fields, records.Header.FirstId + written.Total, new(type, masses[0], softening));
            for (int i = 0; i < length; i++)
            {
                for (int axis = 0; axis < 3; axis++)
                {
                    fields.SetReal(i, axis, double.CreateTruncating(positions[(3 * (first + i)) + axis]));
                    fields.SetReal(i, 3 + axis, double.CreateTruncating(velocities[(3 * (first + i)) + axis]));
                }

                fields.SetReal(
                    i, SnapshotRecords.MassField, masses[masses.Length == 1 ? 0 : first + i] / records.Format.MassUnit);
            }

            if (records.Header.BoxSize > 0)
            {
                records.KeepOffTheFarFace(fields);
            }

            writer.Write(writer.Encode(buffer.AsMemory(0, length * records.Size), ref scratch));
            written = written.Plus(type, length);
        }
    }

    /// <summary>Flushes the stream. A file is whole only once this has returned.</summary>
    /// <exception cref="InvalidOperationException">Fewer particles were written than the header states.</exception>
    public void Finish()
    {
        if (written != records.Header.InThisFile)
        {
            throw new InvalidOperationException(
                $"The header states {records.Header.InThisFile.Total} particles, and {written.Total} were written.");
        }

        stream.Flush();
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
        (long[] wanted, long[] after) = (records.Header.InThisFile.ByType, written.Plus(type, count).ByType);
        return count == 0 || (after.AsSpan(0, (int)type).SequenceEqual(wanted.AsSpan(0, (int)type))
            && after[(int)type] <= wanted[(int)type]);
    }

    private void RequireValues<TReal>(
        ReadOnlySpan<TReal> positions, ReadOnlySpan<TReal> velocities, ReadOnlySpan<double> masses)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        double largest = records.IsSingle ? float.MaxValue : double.MaxValue, side = records.Header.BoxSize;
        for (int i = 0; i < positions.Length; i++)
        {
            double x = double.CreateTruncating(positions[i]), v = double.CreateTruncating(velocities[i]);
            Require(Math.Abs(x) <= largest && (side == 0 || (x >= 0 && x < side)), nameof(positions),
                "Each position must be finite, and within any box");
            Require(Math.Abs(v) <= largest, nameof(velocities), "Each velocity must be finite");
        }

        foreach (double mass in masses)
        {
            Require(records.Holds(mass), nameof(masses), "Each mass must be above 0, and fit the file's precision");
        }
    }
}
