using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace NfwFast.Formats;

/// <summary>Astropy's Enhanced CSV, whose comments are a YAML document that gives each column's unit.</summary>
internal static class Ecsv
{
    public static bool StartsWith(string line) => line.StartsWith("# %ECSV", StringComparison.Ordinal);

    public static ColumnName[] AddUnits(ColumnName[] names, IEnumerable<string> comments)
    {
        var document = comments.SkipWhile(line => !StartsWith(line)).Skip(1)
            .Where(line => line.StartsWith("# ", StringComparison.Ordinal))
            .Select(line => line[2..]);
        try
        {
            var yaml = new YamlStream();
            yaml.Load(new StringReader(string.Join('\n', document)));
            var units = ((YamlSequenceNode)yaml.Documents[0].RootNode["datatype"]).Cast<YamlMappingNode>()
                .Where(column => column.Children.ContainsKey("unit") && column["unit"].ToString() is not "")
                .ToDictionary(column => column["name"].ToString(), column => column["unit"].ToString());
            string? UnitOf(ColumnName name) => units.GetValueOrDefault(name.Text) ?? name.UnitText;
            return [.. names.Select(name => name with { UnitText = UnitOf(name) })];
        }
        catch (Exception error) when (error is YamlException or SystemException)
        {
            throw new InvalidDataException("its ECSV header is damaged, so its units cannot be read.", error);
        }
    }
}
