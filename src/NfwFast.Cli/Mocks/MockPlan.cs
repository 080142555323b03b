using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What is to be made of each halo.</summary>
internal sealed record MockPlan(CountRule Counts, SizeRule Sizes, PopulationOptions Options, ulong Seed, int Threads)
{
    public bool InRedshiftSpace => Options.RedshiftSpace is not null;

    /// <summary>Checks what the flags gave, before any file is read.</summary>
    public MockPlan With(CatalogueRequest request)
    {
        PopulationOptions options = Options with { BoxSize = request.BoxSize ?? 0 };
        PopulationOptions known = options with { ScaleFactor = request.ScaleFactor ?? 1, RedshiftSpace = null };
        UsageException.Guard(() => Validated(known));
        return this with { Options = options };
    }

    /// <summary>
    /// Adds what the file gives. Each row's mass is divided by its own scale factor, so this keeps 1.
    /// </summary>
    public MockPlan With(CatalogueLayout layout, CatalogueRequest request)
    {
        var universe = new KnownCosmology(layout, request, Options.OmegaMatter);
        double kpc = layout.Units.Position?.Unit.Scale ?? 1;
        PopulationOptions options = Options with { BoxSize = layout.BoxSize, KpcPerUnit = kpc };
        options = InRedshiftSpace ? universe.ForRedshiftSpace(options) : options;
        try
        {
            Validated(options with { ScaleFactor = layout.ScaleFactor ?? 1 });
            return this with { Options = options, Sizes = Sizes.In(universe, layout) };
        }
        catch (ArgumentOutOfRangeException error)
        {
            string rule = $"{UsageException.FlagOf(error.ParamName!)} must be {error.Data["Rule"]}";
            throw new InvalidDataException($"the file gives {error.ActualValue} where {rule}. Override it.");
        }
    }

    /// <summary>Redshift space needs the epoch itself, so the masses are not divided by it.</summary>
    public MockPlan AtEpoch((double Least, double Most) epochs, CatalogueUnits units)
    {
        if (!InRedshiftSpace || epochs.Most == 0)
        {
            return this;
        }

        if (epochs.Least != epochs.Most)
        {
            string fault = $"--redshift-space needs one epoch, but the scale factors are from {epochs.Least:G6}";
            throw new InvalidDataException($"{fault} to {epochs.Most:G6}.");
        }

        double comovingKpc = units.ComovingKpcAt(epochs.Most);
        return this with { Options = Options with { ScaleFactor = epochs.Most, KpcPerUnit = comovingKpc } };
    }

    private static PopulationOptions Validated(PopulationOptions options)
    {
        options.Validate(withVelocities: false);
        return options;
    }
}
