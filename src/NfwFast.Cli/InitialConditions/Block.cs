using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The particles of one type in one halo. They are neighbours in the output.</summary>
/// <param name="Halo">Their owner.</param>
/// <param name="Type">Which part of it they are.</param>
/// <param name="First">The number of the first within the whole run, from 0. IDs count from 1.</param>
/// <param name="Count">At least 1.</param>
internal sealed record Block(Halo Halo, ParticleType Type, long First, long Count)
{
    /// <summary>The type that the file gives them.</summary>
    public ParticleType StoredType { get; init; } = Type;

    public long End => First + Count;

    /// <summary>Null for a black hole.</summary>
    public EquilibriumProfile? Profile => Type switch
    {
        ParticleType.DarkMatter => Halo.Profile,
        ParticleType.Star => Halo.LiveBulge,
        _ => null,
    };

    /// <summary>In Msun.</summary>
    public double ParticleMass => Profile is null ? Halo.Profile.Options.BlackHole : Profile.TotalMass / Count;

    /// <summary>No coordinate of a particle is farther from the origin, in kpc.</summary>
    public double Reach => Halo.Offset + (Profile?.MaximumRadius ?? 0);

    public string Ids => Count == 1 ? $"ID {End}" : $"IDs {First + 1} to {End}";

    /// <summary>All the dark matter by row, then the bulges, then the black holes, as snapshots order them.</summary>
    /// <param name="haloes">In the order of their rows.</param>
    /// <param name="darkParticles">Those that the haloes share.</param>
    /// <param name="mirrored">Whether particles come in pairs.</param>
    public static Block[] LayOut(Halo[] haloes, long darkParticles, bool mirrored)
    {
        if (mirrored && Array.Find(haloes, halo => halo.BulgeParticles % 2 != 0) is { } odd)
        {
            const string Rule = "--bulge-particles must be even, since --mirrored makes pairs";
            throw odd.Row.Fault($"{Rule}; it is {odd.BulgeParticles}.");
        }

        long[] shares = ShareByMass(haloes, darkParticles, unit: mirrored ? 2 : 1);
        List<Block> blocks = [];
        void Append(ParticleType type, Func<Halo, long> count)
        {
            foreach (Halo halo in haloes.Where(halo => count(halo) > 0))
            {
                long first = blocks.Count == 0 ? 0 : blocks[^1].End;
                blocks.Add(count(halo) <= long.MaxValue - first
                    ? new(halo, type, first, count(halo))
                    : throw new UsageException($"a run can have at most {long.MaxValue} particles in all."));
            }
        }

        Append(ParticleType.DarkMatter, halo => shares[halo.Row.Index]);
        Append(ParticleType.Star, halo => halo.BulgeParticles);
        Append(ParticleType.BlackHole, halo => halo.HasBlackHoleParticle ? 1 : 0);
        return [.. blocks];
    }

    /// <summary>How many of its particles lie in a slice of the run.</summary>
    public long CountIn(Slice slice) => Math.Max(Math.Min(End, slice.End) - Math.Max(First, slice.First), 0);

    /// <summary>
    /// Each halo gets the whole part of its exact share, and the largest remainders get one more. Whole numbers make
    /// the shares add up, whatever the total.
    /// </summary>
    private static long[] ShareByMass(Halo[] haloes, long total, int unit)
    {
        double heaviest = haloes.Max(halo => halo.Profile.TotalMass);
        Int128[] weights = Array.ConvertAll(haloes, halo => (Int128)Math.ScaleB(halo.Profile.TotalMass / heaviest, 62));
        Int128 sum = weights.Aggregate(Int128.Zero, (left, right) => left + right);
        var exact = Array.ConvertAll(weights, weight => Int128.DivRem(weight * (total / unit), sum));
        long[] shares = Array.ConvertAll(exact, share => (long)share.Quotient * unit);
        int spare = (int)((total - shares.Sum()) / unit);
        foreach (int i in Enumerable.Range(0, shares.Length).OrderByDescending(i => exact[i].Remainder).Take(spare))
        {
            shares[i] += unit;
        }

        if (Array.IndexOf(shares, 0) is >= 0 and var starved)
        {
            Int128 serving = unit * ((sum / Int128.Max(weights.Min(), 1)) + 1);
            string advice = serving < 1L << 62 ? $"-n {serving} gives every halo some" : "No -n is large enough";
            throw haloes[starved].Row.Fault($"its share of -n {total} by mass is no particle at all. {advice}.");
        }

        return shares;
    }
}
