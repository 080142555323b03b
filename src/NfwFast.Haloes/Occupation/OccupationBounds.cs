using System.Numerics;
using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// Settles most haloes without their own means. Both means rise with the mass, so their values at the edges of a bin
/// bound those within it, and a uniform that is clear of the bounds gives the same draw as the exact mean would.
/// </summary>
internal struct OccupationBounds
{
    /// <summary>With eight bins to an octave, the top bits of a mass number its bin.</summary>
    private const int DroppedBits = Binary64.MantissaBits - 3, Bins = Tile.Length;

    /// <summary>Far more than the rounding of a mean can break its rise by.</summary>
    private const double Margin = 1e-6;

    private Bounds bounds;
    private long firstBin;

    /// <summary>
    /// The bins span 32 octaves about the centrals' step. The first goes down to 0, and the last has no end.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public void Fill<T>(in OccupationLaw law) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 4)]);
        Span<double> tops = scratch.Take(), centrals = scratch.Take();
        Span<double> satellites = scratch.Take(), chanceOfNone = scratch.Take();
        firstBin = (BitConverter.DoubleToInt64Bits(law.StepMass) >> DroppedBits) - (Bins / 2);
        for (int bin = 0; bin < Bins; bin++)
        {
            tops[bin] = BitConverter.Int64BitsToDouble((firstBin + bin + 1) << DroppedBits);
        }

        law.MeanCentrals<T>(tops, centrals);
        law.MeanSatellites<T>(tops, centrals, satellites, chanceOfNone);
        for (int bin = 0; bin < Bins - 1; bin++)
        {
            double atBottom = bin == 0 ? 0 : centrals[bin - 1];
            bounds[bin] = new(atBottom - Margin, centrals[bin] + Margin, chanceOfNone[bin] - Margin);
        }

        bounds[Bins - 1] = new(0, 1, 0);
    }

    /// <summary>The number of each mass's bin, as a 64-bit word.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T BinOf<T>(T mass) where T : struct, ILanes<T>
    {
        T lowest = T.FromBits((ulong)firstBin << DroppedBits);
        T highest = T.FromBits((ulong)(firstBin + Bins - 1) << DroppedBits);
        return T.AddBits(T.Min(T.Max(mass, lowest), highest) >>> DroppedBits, T.FromBits((ulong)-firstBin));
    }

    /// <summary>Draws each halo as if it were settled, and lists those that are not. Returns how many.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly int DrawCertain(OccupationDraws draws, Span<bool> centrals, Span<byte> unsettled)
    {
        const int Block = 64;
        int count = 0;
        for (int first = 0; first < centrals.Length; first += Block)
        {
            Span<bool> block = centrals.Slice(first, Math.Min(Block, centrals.Length - first));
            for (ulong left = DrawBlock(draws, first, block); left != 0; left &= left - 1)
            {
                unsettled[count++] = (byte)(first + BitOperations.TrailingZeroCount(left));
            }
        }

        return count;
    }

    /// <summary>Draws the centrals of up to 64 haloes, and returns a mask of those that are not settled.</summary>
    /// <remarks>
    /// Doubles from 0 up are in the order of their bits. So each condition is the sign bit of a difference, which is
    /// cheaper in scalar code than a comparison.
    /// </remarks>
    [MethodImpl(Jit.Loop)]
    private readonly ulong DrawBlock(OccupationDraws draws, int first, Span<bool> centrals)
    {
        ReadOnlySpan<long> bins = Bits(draws.Bins).Slice(first, centrals.Length);
        ReadOnlySpan<long> forCentral = Bits(draws.ForCentral).Slice(first, centrals.Length);
        ReadOnlySpan<long> forSatellites = Bits(draws.ForSatellites).Slice(first, centrals.Length);
        ulong unsettled = 0;
        for (int i = centrals.Length - 1; i >= 0; i--)
        {
            Bound bound = bounds[(byte)bins[i]];
            long hasCentral = forCentral[i] - bound.SurelyCentral;
            long hasNoCentral = bound.PerhapsCentral - forCentral[i];
            long hasNoSatellite = forSatellites[i] - bound.SurelyNoSatellite;
            long isSettled = (hasCentral | hasNoCentral) & hasNoSatellite;
            centrals[i] = hasCentral < 0;
            unsettled = (2 * unsettled) + ((ulong)~isSettled >> 63);
        }

        return unsettled;
    }

    private static Span<long> Bits(Span<double> values) => MemoryMarshal.Cast<double, long>(values);

    /// <summary>A uniform below each of these means what its name says.</summary>
    private readonly struct Bound(double surelyCentral, double perhapsCentral, double surelyNoSatellite)
    {
        public readonly long SurelyCentral = BitsFromZeroUp(surelyCentral);
        public readonly long PerhapsCentral = BitsFromZeroUp(perhapsCentral);
        public readonly long SurelyNoSatellite = BitsFromZeroUp(surelyNoSatellite);

        private static long BitsFromZeroUp(double value) => BitConverter.DoubleToInt64Bits(Math.Max(value, 0));
    }

    [InlineArray(Bins)]
    private struct Bounds
    {
        private Bound first;
    }
}

/// <summary>The two uniforms of each halo in a tile, and the bin of its mass.</summary>
internal readonly ref struct OccupationDraws(Span<double> forCentral, Span<double> forSatellites, Span<double> bins)
{
    public readonly Span<double> ForCentral = forCentral, ForSatellites = forSatellites, Bins = bins;
}
