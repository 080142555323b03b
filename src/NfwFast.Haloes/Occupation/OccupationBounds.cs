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
    /// <remarks>Positive doubles are compared by their bits, which is cheaper in scalar code.</remarks>
    [MethodImpl(Jit.Loop)]
    public readonly int DrawCertain(OccupationDraws draws, Span<bool> centrals, Span<byte> unsettled)
    {
        ReadOnlySpan<long> bins = Bits(draws.Bins)[..centrals.Length];
        ReadOnlySpan<long> forCentral = Bits(draws.ForCentral)[..centrals.Length];
        ReadOnlySpan<long> forSatellites = Bits(draws.ForSatellites)[..centrals.Length];
        int count = 0;
        for (int i = 0; i < centrals.Length; i++)
        {
            ref readonly Bound bound = ref bounds[(byte)bins[i]];
            bool hasCentral = forCentral[i] < bound.SurelyCentral;
            bool knowsCentral = hasCentral | (forCentral[i] > bound.PerhapsCentral);
            centrals[i] = hasCentral;
            unsettled[count] = (byte)i;
            count += (knowsCentral & (forSatellites[i] < bound.SurelyNoSatellite)) ? 0 : 1;
        }

        return count;
    }

    private static Span<long> Bits(Span<double> values) => MemoryMarshal.Cast<double, long>(values);

    /// <summary>A uniform below each of these means what its name says.</summary>
    private readonly struct Bound(double surelyCentral, double perhapsCentral, double surelyNoSatellite)
    {
        public readonly long SurelyCentral = BitConverter.DoubleToInt64Bits(surelyCentral);
        public readonly long PerhapsCentral = BitConverter.DoubleToInt64Bits(perhapsCentral);
        public readonly long SurelyNoSatellite = BitConverter.DoubleToInt64Bits(surelyNoSatellite);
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
