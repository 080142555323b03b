using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>What a finder's comments, and AHF's file name, say of the box, the epoch and the units.</summary>
internal static partial class Comments
{
    // A spreadsheet puts its own separator between the words of a comment.
    private const string Gap = @"[\s,;|""]*", Start = $"^{Gap}#{Gap}", Number = @"(?<value>\d+([.,]\d+)?(e[-+]?\d+)?)";

    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    public static CatalogueHeader AddTo(CatalogueHeader header, IReadOnlyList<string> lines, string fileName)
    {
        Match? Find(Regex comment) => lines.Select(line => comment.Match(line)).FirstOrDefault(match => match.Success);
        string? UnitOf(string quantity) => lines.Select(line => UnitComment().Match(line))
            .Where(match => match.Groups["of"].Value.Equals(quantity, StringComparison.OrdinalIgnoreCase))
            .Select(Words).FirstOrDefault();

        double? Parameter(string name) => Value(lines.SelectMany(line => CosmologyComment().Matches(line))
            .FirstOrDefault(match => match.Groups[name].Success));

        bool isFinders = header.Format != CatalogueFormat.Table;
        Match? box = Find(BoxComment());
        Match? name = header.Format == CatalogueFormat.Ahf ? RedshiftInName().Match(fileName) : null;
        Unit? boxUnit = box is null ? null : UnitParser.Parse(Words(box));
        return header with
        {
            BoxSize = Value(box) ?? header.BoxSize,
            BoxUnit = boxUnit ?? header.BoxUnit ?? (isFinders ? Unit.MpcPerH : null),
            ScaleFactor = Value(Find(ScaleComment())) ?? (1 / (1 + Value(name))) ?? header.ScaleFactor,
            OmegaMatter = StatedCosmology.OmegaMatter(Parameter("matter"), Parameter("vacuum")) ?? header.OmegaMatter,
            HubbleConstant = StatedCosmology.HubbleConstant(Parameter("h")) ?? header.HubbleConstant,
            UnitComments = new(UnitOf("positions"), UnitOf("radii"), UnitOf("masses"), UnitOf("velocities")),
        };
    }

    private static double? Value(Match? match) => match is { Success: true }
        ? double.Parse(match.Groups["value"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
        : null;

    private static string Words(Match match) => Separators().Replace(match.Groups["unit"].Value, " ").Trim();

    [GeneratedRegex(@"[\s,;|""()]+")]
    private static partial Regex Separators();

    [GeneratedRegex($"{Start}(full{Gap})?box{Gap}size{Gap}[:=]{Gap}{Number}(?<unit>.*)", Loosely)]
    private static partial Regex BoxComment();

    [GeneratedRegex($"{Start}a{Gap}={Gap}{Number}", Loosely)]
    private static partial Regex ScaleComment();

    [GeneratedRegex($@"\b((?<matter>om|omega_m)|(?<vacuum>ol|omega_l)|(?<h>h0?)){Gap}={Gap}{Number}", Loosely)]
    private static partial Regex CosmologyComment();

    [GeneratedRegex($@"{Start}units:.*?(?<of>positions|radii|masses|velocities){Gap}in\b(?<unit>.*)", Loosely)]
    private static partial Regex UnitComment();

    [GeneratedRegex(@"(^|[._])z(?<value>-?\d+\.\d+)[._]", Loosely | RegexOptions.RightToLeft)]
    private static partial Regex RedshiftInName();
}
