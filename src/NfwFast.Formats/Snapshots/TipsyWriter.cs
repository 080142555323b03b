using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NfwFast.Formats;

/// <summary>
/// Standard tipsy: big-endian floats, dark matter first and then stars, with no IDs. It takes records of ID, position,
/// velocity, mass and type in single precision.
/// </summary>
internal sealed class TipsyWriter : TableWriter
{
    public const long MostInAFile = int.MaxValue;

    /// <summary>In Msun. With kpc and km/s, it makes G = 1.</summary>
    public const double MassUnit = 1 / Gravity.G;

    private const int RecordSize = 40, DarkSize = 36, StarSize = 44;

    private readonly float softening;

    /// <param name="stream">It need not seek.</param>
    /// <param name="snapshot">Each file of it stands alone.</param>
    /// <param name="softening">Every particle's, in kpc.</param>
    public TipsyWriter(Stream stream, Snapshot snapshot, float softening) : base(stream)
    {
        this.softening = softening;
        int all = (int)snapshot.InThisFile.Sum(), dark = (int)snapshot.InThisFile[(int)ParticleType.DarkMatter];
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

            BinaryPrimitives.WriteSingleBigEndian(rest[(size - 8)..], softening);
            BinaryPrimitives.WriteSingleBigEndian(rest[(size - 4)..], 0); // potential
            rest = rest[size..];
        }

        return scratch.AsMemory(0, scratch.Length - rest.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> SwapBytes(Vector128<byte> floats) =>
        Vector128.Shuffle(floats, Vector128.Create((byte)3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));

    [StructLayout(LayoutKind.Sequential, Pack = 8)]
    private readonly record struct Record(long Id, Vector128<byte> FirstFour, Vector128<byte> SecondFour);
}
