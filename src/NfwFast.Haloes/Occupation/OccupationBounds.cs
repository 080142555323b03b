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

    /// <summary>Draws each halo as if it were settled, and lists those that are not. Returns how many.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly int DrawCertain(
        ReadOnlySpan<double> masses, OccupationDraws draws, Span<bool> centrals, Span<int> unsettled)
    {
        int count = 0;
        for (int i = 0; i < masses.Length; i++)
        {
            long bin = (BitConverter.DoubleToInt64Bits(masses[i]) >> DroppedBits) - firstBin;
            ref readonly Bound bound = ref bounds[(int)Math.Min(Math.Max(bin, 0), Bins - 1)];
            bool hasCentral = draws.ForCentral[i] < bound.SurelyCentral;
            bool knowsCentral = hasCentral | (draws.ForCentral[i] > bound.PerhapsCentral);
            centrals[i] = hasCentral;
            unsettled[count] = i;
            count += (knowsCentral & (draws.ForSatellites[i] < bound.SurelyNoSatellite)) ? 0 : 1;
        }

        return count;
    }

    /// <summary>A uniform below each of these means what its name says.</summary>
    private readonly record struct Bound(double SurelyCentral, double PerhapsCentral, double SurelyNoSatellite);

    [InlineArray(Bins)]
    private struct Bounds
    {
        private Bound first;
    }
}

/// <summary>The two uniforms of each halo in a tile.</summary>
internal readonly ref struct OccupationDraws(Span<double> forCentral, Span<double> forSatellites)
{
    public readonly Span<double> ForCentral = forCentral, ForSatellites = forSatellites;
}
