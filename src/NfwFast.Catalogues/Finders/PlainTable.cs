namespace NfwFast.Catalogues;

/// <summary>A table of unknown origin, in any container. Its columns are known by the usual names.</summary>
internal sealed class PlainTable : Finder
{
    public static readonly PlainTable Instance = new();

    public override string Name => "a plain table";

    public override bool MayHaveAddedColumns => false;

    public override bool GuessesColumn(Role role) => true;

    public static CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file) => header with
    {
        Box = file.Box("BoxSize", "Lbox", "Period"),
        ScaleFactor = file.ScaleFactor("Scale-factor", "ScaleFactor", "scale_factor") ?? header.ScaleFactor,
        OmegaMatter = file.OmegaMatter(["Omega0", "Omega_m"], ["OmegaLambda", "Omega_lambda", "Omega_Lambda"]),
        HubbleConstant = file.HubbleConstant("HubbleParam", "h", "h_val"),
        Remarks = [.. header.Remarks, .. file.Remarks()],
    };

    protected internal override void AddColumns(Schema schema, ICollection<Role> named)
    {
        foreach (ColumnKind kind in ColumnTable.All.Where(kind => kind.Axis is null or 0))
        {
            foreach (string spelling in kind.Axis is null ? kind.Spellings : OfVector(kind.Spellings, schema))
            {
                schema.Add(kind.Role, spelling, Definition.Of(kind.Role, spelling));
            }

            schema.AddDefined(kind.Role);
            schema.Meanings.AddRange(
                from column in schema.Names.Index()
                where kind.Pattern?.IsMatch(column.Item.ShortKey) == true
                select new Meaning(kind.Role, column.Index, column.Item.ShortKey));
            if (kind.AmbiguousSpelling is { } word)
            {
                schema.Add(kind.Role, word, isAmbiguous: true);
            }
        }
    }

    /// <summary>
    /// The spelling that fits best, then any other that has all three parts. The parts are spelled alike, so a redshift
    /// named z is not the third of pos_x and pos_y.
    /// </summary>
    private static string[] OfVector(string[] spellings, Schema schema)
    {
        const int WholeName = 4, EndOfName = 3;
        int Score(string key) =>
            schema.Names.Any(name => name.Key == key) ? WholeName : schema.IndexOf(key) >= 0 ? EndOfName : 0;
        IEnumerable<int> Scores(string spelling) => "xyz".Select(axis => Score(spelling.Replace('?', axis)));
        return [spellings.MaxBy(one => Scores(one).Sum())!, .. spellings.Where(one => Scores(one).Min() > 0)];
    }
}
