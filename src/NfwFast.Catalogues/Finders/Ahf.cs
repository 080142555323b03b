using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>
/// AHF's .AHF_halos. The redshift is only in the file's name, and there is no box. Of the parts that its processes
/// write, only the first has a header. Its masses are Mvir in older versions and Mhalo in newer ones.
/// </summary>
internal sealed partial class Ahf : TextFinder
{
    public override string Name => "AHF";

    public override bool ZeroMarksHosts => true;

    public override bool LacksSomeConcentrations => true;

    public override bool PadsWithSpaces => true;

    public override bool RunChoosesDefinition => true;

    /// <summary>Some versions append fields that the header does not name.</summary>
    public override ColumnName[]? NamesOfRows(ColumnName[] header, int fields) => fields > header.Length
        ? [.. header, .. Enumerable.Repeat(new ColumnName("", ""), fields - header.Length)]
        : null;

    public override CatalogueHeader Describe(CatalogueHeader header, string fileName)
    {
        Group inName = RedshiftInName().Match(fileName).Groups["redshift"];
        double? redshift = inName.Success ? double.Parse(inName.Value, CultureInfo.InvariantCulture) : null;
        return header with
        {
            Units = Units(Unit.KpcPerH, Unit.KpcPerH, Unit.MsunPerH, Unit.KmPerS, Source.Format),
            BoxUnit = header.BoxUnit ?? "Mpc/h",
            ScaleFactor = header.ScaleFactor ?? (1 / (1 + redshift)).From("the file's name"),
        };
    }

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        schema.Add(Role.Id, "ID");
        schema.Add(Role.X, "?c");
        schema.Add(Role.Vx, "V?c");
        schema.AddDefined(Role.Rvir, Role.Mvir);
        schema.Add(Role.Concentration, "cNFW");
        schema.Add(Role.Rs, "r2");
        schema.Add(Role.Pid, "hostHalo");
        schema.Add(Role.BToA, "b");
        schema.Add(Role.CToA, "c");
        schema.Add(Role.Ax, "Ea?");
    }

    protected override bool Wrote(string[] firstKeys, Schema columns) => firstKeys is ["id", "hosthalo"];

    [GeneratedRegex(@"(^|[._])[zZ](?<redshift>-?[0-9]+\.[0-9]+)[._]", RegexOptions.RightToLeft)]
    private static partial Regex RedshiftInName();
}
