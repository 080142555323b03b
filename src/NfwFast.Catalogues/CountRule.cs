namespace NfwFast.Catalogues;

/// <summary>How many points each halo gets. Exactly one of the four ways is set.</summary>
internal sealed record CountRule
{
    public long? Each { get; init; }

    public string? Column { get; init; }

    /// <summary>Like the model's masses, it has the h of the catalogue's mass column.</summary>
    public double? ParticleMass { get; init; }

    public Zheng07? Model { get; init; }

    public bool NeedsMass => ParticleMass is not null || Model is not null;

    public void Apply(HaloBatch batch, PopulationOptions points, ulong seed)
    {
        Span<long> counts = batch.Counts;
        ReadOnlySpan<double> masses = batch[Role.Mvir], concentrations = batch[Role.Concentration];
        if (Each is { } each)
        {
            counts.Fill(each);
        }

        for (int i = 0; ParticleMass is { } particleMass && i < counts.Length; i++)
        {
            counts[i] = points.CountParticles(masses[i], concentrations[i], particleMass);
        }

        var random = new RandomStream(seed, points.Stream);
        try
        {
            Model?.Draw(batch.Ids, masses, batch.Centrals, counts, random, OneThread.Only);
        }
        catch (ArgumentOutOfRangeException error) when (RefusedArgument.Of(error) is { Index: { } row } refused)
        {
            string fault = $"must be {refused.Rule}; it is {error.ActualValue}";
            throw new InvalidDataException($"the mass of halo {batch.Ids[(int)row]} {fault}.");
        }
    }
}
