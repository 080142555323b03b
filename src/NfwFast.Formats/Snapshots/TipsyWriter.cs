using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    private const int DarkWords = 9, StarWords = 11;

    private readonly int softeningBits;

    /// <param name="stream">It need not seek.</param>
    /// <param name="snapshot">Each file of it stands alone.</param>
    /// <param name="softening">Every particle's, in kpc.</param>
    public TipsyWriter(Stream stream, Snapshot snapshot, float softening) : base(stream)
    {
        softeningBits = BitConverter.SingleToInt32Bits(softening);
        int all = (int)snapshot.InThisFile.Sum(), dark = (int)snapshot.InThisFile[(int)ParticleType.DarkMatter];
        const int HalfOfTime = 0, Dimensions = 3, Gas = 0, Padding = 0;
        int[] header = [HalfOfTime, HalfOfTime, all, Dimensions, Gas, dark, all - dark, Padding];
        BinaryPrimitives.ReverseEndianness(header, header);
        stream.Write(MemoryMarshal.AsBytes(header.AsSpan()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
    {
        ReadOnlySpan<Record> particles = MemoryMarshal.Cast<byte, Record>(records.Span);
        Span<byte> bytes = Reserve(ref scratch, particles.Length * StarWords * sizeof(int));
        Span<int> words = MemoryMarshal.Cast<byte, int>(bytes);
        int length = 0;
        foreach (ref readonly Record particle in particles)
        {
            bool isDark = particle.Type == ParticleType.DarkMatter;
            Span<int> own = words.Slice(length, isDark ? DarkWords : StarWords);
            own[0] = particle.Mass;
            Unsafe.As<int, InlineArray6<int>>(ref own[1]) = particle.PositionAndVelocity;
            if (!isDark)
            {
                // Gasoline and ChaNGa know a black hole as a star that formed before time 0.
                float formationTime = particle.Type == ParticleType.BlackHole ? -1 : 0;
                own[7] = 0; // metals
                own[8] = BitConverter.SingleToInt32Bits(formationTime);
            }

            own[^2] = softeningBits;
            own[^1] = 0; // potential
            length += own.Length;
        }

        BinaryPrimitives.ReverseEndianness(words[..length], words);
        return scratch.AsMemory(0, length * sizeof(int));
    }

    /// <summary>Its floats are held as their bits, since they are only moved.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Record(long Id, InlineArray6<int> PositionAndVelocity, int Mass, ParticleType Type);
}
