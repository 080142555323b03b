using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>How many points each halo gets. Exactly one of the four ways is set.</summary>
internal sealed record CountRule
{
    public long? Each { get; init; }

    public string? Column { get; init; }

    public double? ParticleMass { get; init; }

    public Zheng07? Model { get; init; }

    public required string Description { get; init; }

    public bool NeedsMass => ParticleMass is not null || Model is not null;

    public void Apply(HaloBatch batch, PopulationOptions settings, ulong seed)
    {
        Span<long> counts = batch.Counts.AsSpan(0, batch.Length);
        ReadOnlySpan<double> masses = batch.Masses.AsSpan(0, batch.Length);
        if (Each is { } each)
        {
            counts.Fill(each);
        }
        else if (ParticleMass is { } particle)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                double share = settings.MassShare(batch.Concentrations[i]);
                counts[i] = (long)Math.Round(masses[i] * share / particle, MidpointRounding.AwayFromZero);
            }
        }
        else if (Model is not null)
        {
            try
            {
                Span<bool> centrals = batch.Centrals.AsSpan(0, batch.Length);
                Model.Draw(batch.Ids.AsSpan(0, batch.Length), masses, centrals, counts, seed, OneThread.Only);
            }
            catch (ArgumentOutOfRangeException error) when (error.Data["Index"] is long row)
            {
                string fault = $"must be {error.Data["Rule"]}; it is {error.ActualValue}";
                throw new InvalidDataException($"the mass of halo {batch.Ids[row]} {fault}.");
            }
        }
    }
}
