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

    public void Apply(HaloBatch batch, Settings settings, ulong seed)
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
                // The halo's mass lies within its virial radius, wherever the points end.
                double c = batch.Concentrations[i] * settings.ConcentrationBias;
                double share = settings.OuterRadius == 1 ? 1 : Portable.Mass(c * settings.OuterRadius) / Portable.Mass(c);
                counts[i] = (long)Math.Round(masses[i] * share / particle, MidpointRounding.AwayFromZero);
            }
        }
        else if (Model is not null)
        {
            if (Model.Law.Check(masses) is { } refusal)
            {
                throw new InvalidDataException($"the mass of halo {batch.Ids[refusal.Index!.Value]} must be {refusal.Rule}; it is {refusal.Value}.");
            }

            Occupation.Draw(Model.Law, batch.Ids.AsSpan(0, batch.Length), masses, batch.Centrals.AsSpan(0, batch.Length), counts, seed, Execution.Serial);
        }
    }
}
