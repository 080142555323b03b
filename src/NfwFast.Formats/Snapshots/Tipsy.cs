using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NfwFast.Formats;

/// <summary>
/// Standard tipsy: big-endian floats, dark matter first and then stars, with no IDs. Each file stands alone.
/// </summary>
internal sealed class Tipsy() : SnapshotFormat("tipsy", "std")
{
    public override IReadOnlyList<FilePrecision> Precisions => [FilePrecision.Single];

    /// <summary>With kpc and km/s, it makes G = 1.</summary>
    public override double MassUnit => 1 / Gravity.G;

    public override BoxUse Box => BoxUse.Never;

    public override bool StoresSoftening => true;

    /// <summary>pynbody and yt take their units from these, and Gasoline its byte order.</summary>
    public override IReadOnlyList<string> Parameters =>
        ["dKpcUnit = 1", FormattableString.Invariant($"dMsolUnit = {MassUnit:G10}"), "bStandard = 1", "bComove = 0",
            "bPeriodic = 0"];

    public override long MostInAFile(FilePrecision precision) => int.MaxValue;

    internal override int LeastRowBytes(Column[] columns) => TipsyWriter.DarkSize;

    internal override RecordLabels LabelsFor(SnapshotHeader header) => RecordLabels.Type | RecordLabels.Softening;

    internal override TableWriter Start(Stream stream, SnapshotRecords records) =>
        new TipsyWriter(stream, records.Header.InThisFile);
}

/// <summary>It needs no stream that can seek.</summary>
internal sealed class TipsyWriter : TableWriter
{
    public const int DarkSize = 36;

    private const int RecordSize = 44, StarSize = 44;

    public TipsyWriter(Stream stream, ParticleCounts counts) : base(stream)
    {
        int all = (int)counts.Total, dark = (int)counts.DarkMatter;
        const int HalfOfTime = 0, Dimensions = 3, Gas = 0, Padding = 0;
        int[] header = [HalfOfTime, HalfOfTime, all, Dimensions, Gas, dark, all - dark, Padding];
        BinaryPrimitives.ReverseEndianness(header, header);
        stream.Write(MemoryMarshal.AsBytes(header.AsSpan()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
    {
        Span<byte> rest = Reserve(ref scratch, records.Length / RecordSize * StarSize);
        foreach (ref readonly Record particle in MemoryMarshal.Cast<byte, Record>(records.Span))
        {
            // A record has x, y, z, vx, then vy, vz, mass, type. The file has the mass first.
            Vector128<byte> first = SwapBytes(particle.FirstFour), second = SwapBytes(particle.SecondFour);
            first.CopyTo(rest[4..]);
            second.CopyTo(rest[20..]);
            MemoryMarshal.Write(rest, second.AsInt32()[2]);
            var type = (ParticleType)particle.SecondFour.AsInt32()[3];
            int size = type == ParticleType.DarkMatter ? DarkSize : StarSize;
            if (type != ParticleType.DarkMatter)
            {
                // Gasoline and ChaNGa know a black hole as a star that formed before time 0.
                BinaryPrimitives.WriteSingleBigEndian(rest[28..], 0); // metals
                BinaryPrimitives.WriteSingleBigEndian(rest[32..], type == ParticleType.BlackHole ? -1 : 0);
            }

            BinaryPrimitives.WriteSingleBigEndian(rest[(size - 8)..], particle.Softening);
            BinaryPrimitives.WriteSingleBigEndian(rest[(size - 4)..], 0); // potential
            rest = rest[size..];
        }

        return scratch.AsMemory(0, scratch.Length - rest.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> SwapBytes(Vector128<byte> floats) =>
        Vector128.Shuffle(floats, Vector128.Create((byte)3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Record(
        long Id, Vector128<byte> FirstFour, Vector128<byte> SecondFour, float Softening);
}
