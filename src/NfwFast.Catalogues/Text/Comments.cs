using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>What a file's comments say of the box, the cosmology and the units, in forms that leave no doubt.</summary>
internal sealed partial class Comments
{
    // A spreadsheet puts its own separator between the words of a comment.
    private const string Gap = @"(?>[\s,;|""]*)", Start = $"^{Gap}#{Gap}";
    private const string Number = "(?>(?<value>-?[0-9]+([.,][0-9]*)?(e[-+]?[0-9]+)?))";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;
    private const string ScaleFactor = Subject.ScaleFactor, Box = Subject.Box, BoxUnit = "the unit of the box";

    private static readonly Dictionary<string, Quantity> Plurals = new(StringComparer.OrdinalIgnoreCase)
    {
        ["positions"] = Quantity.Position,
        ["radii"] = Quantity.Radius,
        ["masses"] = Quantity.Mass,
        ["velocities"] = Quantity.Velocity,
    };

    private readonly IReadOnlyList<string> lines;
    private readonly bool areFinders;
    private readonly Dictionary<string, object> stated;
    private readonly List<string> disputed;

    /// <param name="lines">The comments above the first row. Where two disagree, neither is believed.</param>
    /// <param name="areFinders">Whether a finder wrote them. Only then may a capital A be the scale factor.</param>
    public Comments(IReadOnlyList<string> lines, bool areFinders)
    {
        (this.lines, this.areFinders) = (lines, areFinders);
        var bySubject = lines.Where(MayState).SelectMany(Statements).Distinct().ToLookup(one => one.Subject);
        disputed = [.. bySubject.Where(values => values.Count() > 1).Select(values => values.Key)];
        stated = bySubject.Where(values => values.Count() == 1).ToDictionary(one => one.Key, one => one.First().Value);
        if ((Value(ScaleFactor), Value("z") ?? Value("redshift")) is ({ } a, { } z) && Facts.Differ(a, 1 / (1 + z)))
        {
            disputed.Add(ScaleFactor);
        }
    }

    public static bool MayState(string line) => line.AsSpan().ContainsAny('=', ':');

    public CatalogueHeader AddTo(CatalogueHeader header) => header with
    {
        Box = Value(Box).From(Source.Comments) ?? header.Box,
        BoxUnit = stated.ContainsKey(Box) ? stated.GetValueOrDefault(BoxUnit) as string : header.BoxUnit,
        ScaleFactor = Value(ScaleFactor).From(Source.Comments),
        OmegaMatter = StatedCosmology.OmegaMatter(Value(Subject.OmegaMatter), Value("Omega_L"), Source.Comments),
        HubbleConstant = StatedCosmology.HubbleConstant(Value(Subject.HubbleConstant), Source.Comments),
        Disputed = [.. disputed],
        Remarks = [.. header.Remarks, .. lines],
        UnitComments = Plurals.Values.Where(quantity => stated.ContainsKey(UnitOf(quantity)))
            .ToDictionary(quantity => quantity, quantity => (string)stated[UnitOf(quantity)]),
    };

    /// <summary>What a later comment gives another value for, as one of a joined file may; null if nothing.</summary>
    public string? Contradicted(string line) => Statements(line)
        .FirstOrDefault(later => stated.TryGetValue(later.Subject, out object? first) && !first.Equals(later.Value))
        .Subject;

    private static string UnitOf(object owner) => $"the unit of {TextSource.Quote($"{owner}")}";

    private static double Parse(Capture number) =>
        double.Parse(number.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static string Words(string text) => Separators().Replace(text, " ").Trim();

    /// <summary>The words after a box's size, without a remark in brackets or after a comma.</summary>
    private static string UnitOfBox(string text)
    {
        string[] readings = [text, text.Split('(')[0], text.Split(',', ';')[0]];
        return readings.Select(Words).FirstOrDefault(words => UnitParser.Parse(words) is not null, Words(readings[1]));
    }

    [GeneratedRegex(@"[\s,;|""()]+")]
    private static partial Regex Separators();

    [GeneratedRegex($"{Start}(full{Gap})?box{Gap}size{Gap}[:=]{Gap}{Number}(?<unit>.*)", AnyCase)]
    private static partial Regex BoxComment();

    /// <summary>A line of nothing but cosmological parameters, with at most a label and a remark in brackets.</summary>
    [GeneratedRegex(
        $@"{Start}(cosmology{Gap}:{Gap})?((?<key>a|z|redshift|o[mlb]|omega_([mlb]|lambda)|h0?|sigma_?8|n_?s|w[0a]?)"
        + $@"{Gap}={Gap}{Number}{Gap})+(\(.*\){Gap})?$",
        AnyCase)]
    private static partial Regex Parameters();

    [GeneratedRegex($@"{Start}units:.*?(?<of>positions|radii|masses|velocities){Gap}in\b(?<unit>.*)", AnyCase)]
    private static partial Regex UnitComment();

    [GeneratedRegex("^# - {name: (?<of>[^,]+), unit: (?<unit>[^,}]+)")]
    private static partial Regex EcsvUnit();

    private double? Value(string subject) => stated.GetValueOrDefault(subject) as double?;

    private IEnumerable<(string Subject, object Value)> Statements(string line)
    {
        GroupCollection parameters = Parameters().Match(line).Groups;
        foreach ((Capture key, Capture value) in parameters["key"].Captures.Zip(parameters["value"].Captures))
        {
            string subject = key.Value.ToLowerInvariant() switch
            {
                "a" when areFinders || key.Value is "a" => ScaleFactor,
                "om" or "omega_m" => Subject.OmegaMatter,
                "ol" or "omega_l" or "omega_lambda" => "Omega_L",
                "h" or "h0" => Subject.HubbleConstant,
                _ => key.Value,
            };
            yield return (subject, Parse(value));
        }

        if (BoxComment().Match(line) is { Success: true, Groups: var box })
        {
            yield return (Box, Parse(box["value"]));
            if (UnitOfBox(box["unit"].Value) is not "" and var unit)
            {
                yield return (BoxUnit, unit);
            }
        }

        if (UnitComment().Match(line) is { Success: true, Groups: var units })
        {
            yield return (UnitOf(Plurals[units["of"].Value]), Words(units["unit"].Value));
        }

        if (EcsvUnit().Match(line) is { Success: true, Groups: var column })
        {
            yield return (UnitOf(column["of"].Value), column["unit"].Value);
        }
    }
}
