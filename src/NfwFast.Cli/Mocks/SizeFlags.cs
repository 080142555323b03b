using System.CommandLine;
using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that give radii and concentrations to haloes that have only masses.</summary>
internal sealed class SizeFlags
{
    private readonly Flag definition = new(
        "--mass-definition", "DEF", "Derive each radius from the mass, defined as 200c, 200m, vir or the like.");

    private readonly Flag concentration = new(
        "--concentration", "N|duffy08|dutton14", "One value, or a concentration-mass relation. Default: the file's.");

    private readonly Flag scatter = new("--concentration-scatter", "DEX", "Add log-normal scatter to concentrations.");

    public SizeFlags(Command command) => Array.ForEach([definition, concentration, scatter], command.Add);

    public SizeRule Read(ParseResult call)
    {
        bool isNumber = Flag.TryParseNumber(concentration.Text(call), out _);
        return new()
        {
            Definition = definition.Text(call) is { } text
                ? MassDefinition.TryParse(text) ?? throw definition.Wrong("vir, or such as 200c or 200m", text)
                : null,
            Concentration = isNumber ? concentration.Within(call, HaloRanges.Concentration) : null,
            Relation = isNumber ? null : ReadRelation(concentration.Text(call)),
            Scatter = scatter.Number(call) ?? 0,
        };
    }

    private ConcentrationRelation? ReadRelation(string? text) => text?.ToUpperInvariant() switch
    {
        null => null,
        "DUFFY08" => ConcentrationRelation.Duffy08,
        "DUTTON14" => ConcentrationRelation.Dutton14,
        _ => throw concentration.Wrong("a number, duffy08 or dutton14", text),
    };
}
