using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace NfwFast.Catalogues;

/// <summary>The YAML in which astropy gives a table's units and metadata: in ECSV's comments, and in HDF5.</summary>
internal static class Ecsv
{
    public static bool StartsWith(string line) => line.StartsWith("# %ECSV", StringComparison.Ordinal);

    public static IEnumerable<string> DocumentIn(IEnumerable<string> comments) =>
        comments.SkipWhile(line => !StartsWith(line)).Skip(1)
            .Where(line => line.StartsWith("# ", StringComparison.Ordinal))
            .Select(line => line[2..]);

    /// <summary>Adds the units, and the redshift or the scale factor.</summary>
    /// <param name="header">What else the file says.</param>
    /// <param name="document">The lines of YAML.</param>
    /// <param name="prefix">What the file's names have in front of the table's own.</param>
    public static CatalogueHeader AddTo(CatalogueHeader header, IEnumerable<string> document, string prefix = "")
    {
        try
        {
            var yaml = new YamlStream();
            yaml.Load(new StringReader(string.Join('\n', document)));
            var root = (YamlMappingNode)yaml.Documents[0].RootNode;
            var units = ((YamlSequenceNode)root["datatype"]).Cast<YamlMappingNode>()
                .Where(column => column.Children.ContainsKey("unit") && column["unit"].ToString() is not "")
                .ToDictionary(column => prefix + column["name"], column => column["unit"].ToString());
            ColumnName WithUnit(ColumnName name) =>
                name with { UnitText = units.GetValueOrDefault(name.Vector ?? name.Text) ?? name.UnitText };
            (double? stated, double? implied) = (Meta(root, "scale_factor"), 1 / (1 + Meta(root, "redshift")));
            double? scaleFactor = stated ?? implied;
            bool isDisputed = StatedCosmology.ScaleFactorsDisagree(stated, implied);
            return header with
            {
                Names = [.. header.Names.Select(WithUnit)],
                ScaleFactor = header.ScaleFactor ?? scaleFactor.From("the table's metadata"),
                Disputed = isDisputed ? [.. header.Disputed, Subject.ScaleFactor] : header.Disputed,
            };
        }
        catch (Exception error) when (error is YamlException or SystemException)
        {
            throw new InvalidDataException("its ECSV header is damaged, so its units cannot be read.", error);
        }
    }

    /// <summary>The metadata are a mapping, or a list of mappings if they have an order.</summary>
    private static double? Meta(YamlMappingNode root, string key)
    {
        root.Children.TryGetValue("meta", out YamlNode? meta);
        YamlNode?[] mappings = meta is YamlSequenceNode list ? [.. list.Children] : [meta];
        YamlNode? value = mappings.OfType<YamlMappingNode>().SelectMany(mapping => mapping.Children)
            .FirstOrDefault(entry => key.Equals(entry.Key.ToString(), StringComparison.OrdinalIgnoreCase)).Value;
        if (value is YamlMappingNode quantity)
        {
            quantity.Children.TryGetValue("value", out value);
        }

        return double.TryParse(value?.ToString(), CultureInfo.InvariantCulture, out double number) ? number : null;
    }
}
