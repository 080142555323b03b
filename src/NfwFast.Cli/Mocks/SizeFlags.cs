using System.CommandLine;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that give radii and concentrations to haloes that have only masses.</summary>
internal sealed class SizeFlags
{
    private readonly Flag definition = new(
        "--mass-definition", "DEF", "200c, 200m, vir, or any other multiple: gives each radius from the mass.");

    private readonly Flag concentration = new(
        "--concentration", "N|duffy08|dutton14", "One value, or a relation to the mass. Default: the file's.");

    private readonly Flag scatter = new("--concentration-scatter", "DEX", "Log-normal, from the seed and the ID.");

    public SizeFlags(Command command) => Array.ForEach([definition, concentration, scatter], command.Add);

    public SizeRule Read(ParseResult call)
    {
        double dex = scatter.Number(call) is { } given ? UsageException.Guard(() => Checked(given)) : 0;
        bool isNumber = Flag.TryParseNumber(concentration.Text(call), out double value);
        if (isNumber && !SizeRule.IsConcentration(value))
        {
            throw concentration.Wrong("from 1e-30 to 1e30", concentration.Text(call)!);
        }

        return new()
        {
            Definition = definition.Text(call) is { } text
                ? MassDefinition.TryParse(text) ?? throw definition.Wrong("vir, or such as 200c or 200m", text)
                : null,
            Concentration = isNumber ? value : null,
            Relation = isNumber ? null : ReadRelation(concentration.Text(call)),
            Scatter = dex,
        };
    }

    private static double Checked(double dex)
    {
        HaloSizes.AddScatter([], [], dex, seed: 0);
        return dex;
    }

    private ConcentrationRelation? ReadRelation(string? text) => text?.ToUpperInvariant() switch
    {
        null => null,
        "DUFFY08" => ConcentrationRelation.Duffy08,
        "DUTTON14" => ConcentrationRelation.Dutton14,
        _ => throw concentration.Wrong("a number, duffy08 or dutton14", text),
    };
}
