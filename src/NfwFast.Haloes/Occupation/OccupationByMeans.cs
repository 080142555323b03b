namespace NfwFast.Haloes;

/// <summary>
/// Draws galaxies from the caller's own means, with <see cref="Occupation"/>'s uniforms. Each column holds every halo
/// of one tracer, and then those of the next.
/// </summary>
/// <remarks>
/// The tracers share the central's uniform. The even ones take their shares from 0 upwards, and the odd ones from 1
/// downwards, so that of two tracers neither depends on the other's mean.
/// </remarks>
internal readonly unsafe struct OccupationByMeans : IJob
{
    /// <summary>Far more than the rounding of e^(−mean).</summary>
    private const double Margin = 1e-9;

    public required ulong Seed { get; init; }

    public required Pinned<long> Ids { get; init; }

    public required long Tracers { get; init; }

    public required Column CentralMeans { get; init; }

    public required Column SatelliteMeans { get; init; }

    public required bool* Centrals { get; init; }

    public required long* Satellites { get; init; }

    /// <summary>A refusal's index is the halo's row.</summary>
    public Refusal? Check()
    {
        const string CentralRule = "from 0 to 1", SatelliteRule = "from 0 to 1e12";
        Refusal? refusal = null;
        for (long tracer = 0; tracer < Tracers; tracer++)
        {
            var rows = new Rows(tracer * Ids.Length, Ids.Length);
            refusal ??= Check(CentralMeans, rows, new(0, 1, CentralRule), "centralMeans")
                ?? Check(SatelliteMeans, rows, new(0, OccupationLaw.MostSatellites, SatelliteRule), "satelliteMeans");
        }

        return refusal ?? (Tracers > 1 ? CheckSums() : null);
    }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(at, length);
        }
    }

    private static Refusal? Check(Column means, Rows rows, ValueRange range, string name)
    {
        bool areAllSound = means.IsWithin(rows, range.Least, range.Most);
        for (int row = 0; row < rows.Count && !areAllSound; row++)
        {
            if (range.Check(means[rows.First + row], name) is { } refusal)
            {
                return refusal with { Index = row };
            }
        }

        return null;
    }

    /// <summary>Sets each flag that is due, and clears the others. A uniform that is taken becomes NaN.</summary>
    [MethodImpl(Jit.Loop)]
    private static void DrawCentrals<T>(
        ReadOnlySpan<double> means, Span<double> taken, Span<double> uniforms, bool isFromTop, Span<bool> centrals)
        where T : struct, ILanes<T>
    {
        Span<double> masks = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        for (int i = 0; i < means.Length; i += T.Count)
        {
            T u = T.Load(uniforms, i), fraction = T.Load(taken, i) + T.Load(means, i);
            T isCentral = (isFromTop ? 1 - u : u) < fraction;
            fraction.Store(taken, i);
            isCentral.Store(masks, i);
            (u | isCentral).Store(uniforms, i);
        }

        for (int i = 0; i < centrals.Length; i++)
        {
            centrals[i] = BitConverter.DoubleToInt64Bits(masks[i]) < 0;
        }
    }

    /// <summary>Most haloes surely have none, because e^(−mean) is at least 1 − mean.</summary>
    [MethodImpl(Jit.Loop)]
    private static void DrawSatellites<T>(ReadOnlySpan<double> means, ReadOnlySpan<double> uniforms, Span<long> counts)
        where T : struct, ILanes<T>
    {
        Span<double> chanceOfNone = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        Span<byte> unsettled = stackalloc byte[Tile.Length];
        int left = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            unsettled[left] = (byte)i;
            left += uniforms[i] + means[i] > 1 - Margin ? 1 : 0;
        }

        for (int k = 0; k < left; k++)
        {
            chanceOfNone[k] = means[unsettled[k]];
        }

        chanceOfNone = Tile.PadInPlace<T>(chanceOfNone, left);
        for (int k = 0; k < left; k += T.Count)
        {
            Poisson.ChanceOfNone(T.Load(chanceOfNone, k)).Store(chanceOfNone, k);
        }

        counts.Clear();
        for (int k = 0; k < left; k++)
        {
            int i = unsettled[k];
            counts[i] = Poisson.Quantile(uniforms[i], means[i], chanceOfNone[k]);
        }
    }

    [MethodImpl(Jit.Loop)]
    private Refusal? CheckSums()
    {
        // Means that are meant to add up to 1 may pass it by their rounding.
        double most = 1 + (Tracers * (CentralMeans.IsSingle ? 1.2e-7 : 2.3e-16));
        for (int row = 0; row < Ids.Length; row++)
        {
            double sum = 0;
            for (long tracer = 0; tracer < Tracers; tracer++)
            {
                sum += CentralMeans[(tracer * Ids.Length) + row];
            }

            if (sum > most)
            {
                return new("centralMeans", "at most 1 when summed over the tracers", sum, row);
            }
        }

        return null;
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 6)], Tile.RoundUp<T>(count));
        ReadOnlySpan<double> ids = Column.Of((double*)Ids.Start).Read<T, double>(new(first, count), scratch.Take());
        Span<double> forCentral = scratch.Take(), forSatellites = scratch.Take(), spare = scratch.Take();
        Span<double> takenFromBottom = scratch.Take(), takenFromTop = scratch.Take();
        takenFromBottom.Clear();
        takenFromTop.Clear();
        for (long tracer = 0; tracer < Tracers; tracer++)
        {
            var rows = new Rows((tracer * Ids.Length) + first, count);
            bool isFromTop = tracer % 2 == 1;
            DrawUniforms<T>(ids, rows, (ulong)tracer, tracer == 0 ? forCentral : spare, forSatellites);
            DrawCentrals<T>(
                CentralMeans.Read<T, double>(rows, spare),
                isFromTop ? takenFromTop : takenFromBottom,
                forCentral,
                isFromTop,
                new(Centrals + rows.First, count));
            ReadOnlySpan<double> means = SatelliteMeans.Read<T, double>(rows, spare);
            DrawSatellites<T>(means, forSatellites, new(Satellites + rows.First, count));
        }
    }

    /// <summary>The hash is long, so the means are fetched meanwhile.</summary>
    [MethodImpl(Jit.Loop)]
    private void DrawUniforms<T>(
        ReadOnlySpan<double> ids, Rows rows, ulong tracer, Span<double> forCentral, Span<double> forSatellites)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < ids.Length; i += T.Count)
        {
            CentralMeans.Prefetch(rows.First + i);
            SatelliteMeans.Prefetch(rows.First + i);
            Words<T> words = Draws.Hash(Seed, T.Load(ids, i), number: T.FromBits(tracer), Purpose.Occupation);
            Uniform.FromBits(words.A).Store(forCentral, i);
            Uniform.FromBits(words.B).Store(forSatellites, i);
        }
    }
}
