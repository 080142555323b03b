using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>A block, and what draws it. A black hole has no sampler.</summary>
internal readonly record struct ReadyBlock(Block Block, EquilibriumSampler? Sampler);

/// <summary>
/// Sets up the samplers of many blocks on all cores, a batch at a time, since each set of tables takes over a megabyte.
/// Haloes that differ only in scale share one set.
/// </summary>
internal sealed class SamplerBatches(Block[] blocks, int threads)
{
    /// <summary>The sets of tables that a batch adds on few cores, and those that are kept for later batches.</summary>
    private const int NewShapes = 32, KeptShapes = 64;

    private readonly Dictionary<EquilibriumProfile, EquilibriumSampler> samplers = new(EquilibriumProfile.UpToScale);
    private readonly Dictionary<EquilibriumProfile, int> usesLeft = blocks
        .Select(block => block.Profile).OfType<EquilibriumProfile>()
        .CountBy(profile => profile, EquilibriumProfile.UpToScale).ToDictionary(EquilibriumProfile.UpToScale);

    private int done;

    /// <summary>The next blocks, all of one type. None are left if it is empty.</summary>
    public ReadyBlock[] Next()
    {
        ForgetLeastNeeded();
        Dictionary<EquilibriumProfile, TableRow> missing = new(EquilibriumProfile.UpToScale);
        int first = done, most = Math.Max(NewShapes, threads);
        for (; done < blocks.Length && blocks[done].Type == blocks[first].Type && missing.Count < most; done++)
        {
            if (blocks[done].Profile is { } profile && !samplers.ContainsKey(profile))
            {
                missing.TryAdd(profile, blocks[done].Halo.Row);
            }
        }

        EquilibriumSampler[] made =
            InParallel.Map([.. missing], threads, shape => shape.Value.Guard(() => new EquilibriumSampler(shape.Key)));
        Array.ForEach(made, sampler => samplers.Add(sampler.Profile, sampler));
        return [.. blocks[first..done].Select(block => new ReadyBlock(block, Use(block.Profile)))];
    }

    private EquilibriumSampler? Use(EquilibriumProfile? profile)
    {
        if (profile is null)
        {
            return null;
        }

        usesLeft[profile]--;
        return samplers[profile].For(profile);
    }

    private void ForgetLeastNeeded()
    {
        EquilibriumProfile[] byNeed = [.. samplers.Keys.OrderByDescending(shape => usesLeft[shape])];
        foreach (EquilibriumProfile shape in byNeed.Where((shape, rank) => rank >= KeptShapes || usesLeft[shape] == 0))
        {
            samplers.Remove(shape);
        }

        // Left to itself, the collector lets a hundred sets of tables pile up.
        if (byNeed.Length - samplers.Count >= NewShapes / 2)
        {
            GC.Collect();
        }
    }
}
