namespace NfwFast.Haloes;

/// <summary>The two means of <see cref="Zheng07"/>.</summary>
internal readonly struct OccupationLaw(
    double logMmin, double sigmaLogM, double logM0, double logM1, double alpha, bool modulated)
{
    /// <summary>
    /// A draw takes a time in proportion to the root of its mean, and no machine holds this many points.
    /// </summary>
    public const double MostSatellites = 1e12;

    private const string CrowdRule =
        "small enough for a mean of at most 1e12 satellites (is it in the unit of the model?)";

    private const double Ln10 = Portable.Ln10;

    /// <summary>erfc(26) is 6e-296, which stands in for everything smaller.</summary>
    private const double ErfcLimit = 26;

    private readonly double m0 = Portable.Exp(Ln10 * logM0);

    /// <summary>The mass at which half of the haloes have a central.</summary>
    public double StepMass => Portable.Exp(Ln10 * logMmin);

    public Refusal? Check() =>
        Refusal.Outside(logMmin, -100, 100, nameof(logMmin), "from -100 to 100")
        ?? Refusal.Outside(sigmaLogM, 1e-6, 100, nameof(sigmaLogM), "from 1e-6 to 100")
        ?? Refusal.Outside(logM0, -100, 100, nameof(logM0), "from -100 to 100")
        ?? Refusal.Outside(logM1, -100, 100, nameof(logM1), "from -100 to 100")
        ?? Refusal.Outside(alpha, 0, 10, nameof(alpha), "from 0 to 10");

    /// <summary>The mean rises with the mass, so a mass that is not too crowded vouches for all below it.</summary>
    [MethodImpl(Jit.Loop)]
    public Refusal? Check(Column masses, int count)
    {
        double safe = 1e30;
        while (safe > 1e-30 && Satellites(safe) > MostSatellites)
        {
            safe /= 100;
        }

        bool areAllSound = safe > 1e-30 && masses.IsWithin(new(0, count), 0, safe / 2);
        int heaviest = 0;
        for (int i = 0; i < count && !areAllSound; i++)
        {
            if (HaloValueRule.Mass.Check(masses[i], nameof(masses)) is { } refusal)
            {
                return refusal with { Index = i };
            }

            heaviest = masses[i] > masses[heaviest] ? i : heaviest;
        }

        bool fewEnough = areAllSound || count == 0 || Satellites(masses[heaviest]) <= MostSatellites;
        return fewEnough ? null : new(nameof(masses), CrowdRule, masses[heaviest], heaviest);
    }

    /// <summary>½·erfc(−z), through the tail on whichever side z lies.</summary>
    [MethodImpl(Jit.Inline)]
    public T Centrals<T>(T mass) where T : struct, ILanes<T>
    {
        T z = T.Fma(Logarithm<T>.Of(T.Max(mass, Binary64.MinNormal)).Value, 1 / Ln10, -logMmin) / sigmaLogM;
        T size = T.Min(Binary64.Abs(z), ErfcLimit);
        T tail = Exp<T>.OfMinus(size * size) * Fits.ScaledErfc((size - 4) / (size + 4)) / T.Fma(size, 2, 2);
        return T.Select(z > 0, 1 - tail, (size < ErfcLimit) & tail);
    }

    [MethodImpl(Jit.Inline)]
    public T Satellites<T>(T mass, T centrals) where T : struct, ILanes<T>
    {
        T exponent = (Logarithm<T>.Of(T.Max(mass - m0, Binary64.MinNormal)).Value - (Ln10 * logM1)) * alpha;
        T power = (mass > m0) & Exp<T>.OfMinus(-T.Min(T.Max(exponent, -700), 700));
        return modulated ? power * centrals : power;
    }

    public double Satellites(double mass) => Satellites(mass, Centrals<Scalar>(mass)).Value;

    [MethodImpl(Jit.Loop)]
    public void MeanCentrals<T>(ReadOnlySpan<double> mass, Span<double> means) where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            Centrals(T.Load(mass, i)).Store(means, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    public void MeanSatellites<T>(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> meanCentrals, Span<double> means, Span<double> chanceOfNone)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            T mean = Satellites(T.Load(mass, i), T.Load(meanCentrals, i));
            mean.Store(means, i);
            Poisson.ChanceOfNone(mean).Store(chanceOfNone, i);
        }
    }
}
