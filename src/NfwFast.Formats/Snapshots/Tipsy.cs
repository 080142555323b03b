using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace NfwFast.Formats;

/// <summary>
/// Standard tipsy: big-endian floats, gas, dark matter and then stars, with no IDs. Each file stands alone.
/// </summary>
internal sealed class Tipsy() : SnapshotFormat("tipsy", "std")
{
    public override IReadOnlyList<FilePrecision> Precisions => [FilePrecision.Single];

    /// <summary>With kpc and km/s, it makes G = 1.</summary>
    public override double MassUnit => 1 / Gravity.G;

    public override BoxUse Box => BoxUse.Never;

    public override bool StoresSoftening => true;

    public override bool HasGadgetTypes => false;

    /// <summary>pynbody and yt take their units from these, and Gasoline its byte order.</summary>
    public override IReadOnlyList<string> Parameters =>
        ["dKpcUnit = 1", FormattableString.Invariant($"dMsolUnit = {MassUnit:G10}"), "bStandard = 1", "bComove = 0",
            "bPeriodic = 0"];

    public override long MostInAFile(FilePrecision precision) => int.MaxValue;

    internal override ParticleColumn[] ColumnsOf(ParticleType type, SnapshotHeader header)
    {
        const ColumnType Real = ColumnType.Float32;

        ParticleColumn softening = new(ParticleField.Softening, "eps", Real);
        ParticleColumn metals = new(ParticleField.Constant, "metals", Real);

        // Gasoline and ChaNGa know a black hole as a star that formed before time 0.
        ParticleColumn formationTime =
            new(ParticleField.Constant, "tform", Real, type == ParticleType.BlackHole ? -1 : 0);
        ParticleColumn[] ofType = type switch
        {
            ParticleType.Gas =>
                [new(ParticleField.Density, "rho", Real), new(ParticleField.Temperature, "temp", Real), softening,
                    metals],
            ParticleType.DarkMatter => [softening],
            _ => [metals, formationTime, softening],
        };
        return
        [
            new(ParticleField.Mass, "mass", Real),
            new(ParticleField.Position, "pos", Real),
            new(ParticleField.Velocity, "vel", Real),
            .. ofType,
            new(ParticleField.Constant, "phi", Real),
        ];
    }

    internal override TableWriter[] Start(Stream stream, SnapshotHeader header, Section[] sections)
    {
        int all = (int)header.InThisFile.Total, gas = (int)header.InThisFile.Gas,
            dark = (int)header.InThisFile.DarkMatter;
        const int HalfOfTime = 0, Dimensions = 3, Padding = 0;
        int[] words = [HalfOfTime, HalfOfTime, all, Dimensions, gas, dark, all - gas - dark, Padding];
        BinaryPrimitives.ReverseEndianness(words, words);
        stream.Write(MemoryMarshal.AsBytes(words.AsSpan()));
        return [.. Enumerable.Repeat(new BigEndianWriter(stream), sections.Length)];
    }

    /// <summary>For records whose every value has four bytes.</summary>
    private sealed class BigEndianWriter(Stream stream) : TableWriter(stream)
    {
        public override ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> records, ref byte[] scratch)
        {
            Span<int> swapped = MemoryMarshal.Cast<byte, int>(Reserve(ref scratch, records.Length).AsSpan());
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(records.Span), swapped);
            return scratch.AsMemory(0, records.Length);
        }
    }
}
