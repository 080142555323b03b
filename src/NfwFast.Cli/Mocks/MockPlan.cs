using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What is to be made of each halo.</summary>
internal sealed record MockPlan(CountRule Counts, PopulationOptions Options, ulong Seed, int Threads)
{
    /// <summary>Checks what the flags gave, before any file is read.</summary>
    public MockPlan With(CatalogueRequest request)
    {
        PopulationOptions options = Options with { BoxSize = request.BoxSize ?? 0 };
        UsageException.Guard(() => Validated(options with { ScaleFactor = request.ScaleFactor ?? 1 }));
        return this with { Options = options };
    }

    /// <summary>
    /// Adds what the file gives. Each row's mass is divided by its own scale factor, so this keeps 1.
    /// </summary>
    public MockPlan With(CatalogueLayout layout)
    {
        double kpc = layout.Units.Position?.Unit.Scale ?? 1;
        PopulationOptions options = Options with { BoxSize = layout.BoxSize, KpcPerUnit = kpc };
        try
        {
            Validated(options with { ScaleFactor = layout.ScaleFactor ?? 1 });
            return this with { Options = options };
        }
        catch (ArgumentOutOfRangeException error)
        {
            string rule = $"{UsageException.FlagOf(error.ParamName!)} must be {error.Data["Rule"]}";
            throw new InvalidDataException($"the file gives {error.ActualValue} where {rule}. Override it.");
        }
    }

    private static PopulationOptions Validated(PopulationOptions options)
    {
        options.Validate(withVelocities: false);
        return options;
    }
}
