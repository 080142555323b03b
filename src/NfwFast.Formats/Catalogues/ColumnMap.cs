using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>Which column of a header has which role.</summary>
internal sealed partial class ColumnMap
{
    private static readonly string[] PositionPatterns = ["?", "?c", "pos?", "?pos", "position?", "halo?"], VelocityPatterns = ["v?", "v?c", "vel?", "?vel", "velocity?", "halov?"];

    private readonly ColumnName[] names;
    private readonly int[] indices = new int[Enum.GetValues<Role>().Length];
    private readonly IReadOnlyDictionary<Role, string> chosen;

    public ColumnMap(ColumnName[] names, IReadOnlyDictionary<Role, string> chosen)
    {
        (this.names, this.chosen) = (names, chosen);
        Format = names.Select(name => name.Key).SkipWhile(key => key is "").Take(2).ToArray() switch
        {
            ["id", "descid" or "nump"] => CatalogueFormat.Rockstar,
            ["scale", "id"] when IndexOf("descscale") >= 0 => CatalogueFormat.ConsistentTrees,
            ["id", "hosthalo"] => CatalogueFormat.Ahf,
            _ => CatalogueFormat.Table,
        };

        Set(Role.Id, "id", "haloid");
        SetVector(Role.X, PositionPatterns);
        SetVector(Role.Vx, VelocityPatterns);
        SetRadiusAndMass();
        Set(Role.Rs, Format == CatalogueFormat.Ahf ? [] : ["rs", "scaleradius", "rscale"]);

        // AHF's c is an axis ratio. A scale radius that the user chose outranks a concentration that they did not.
        Set(Role.Concentration, chosen.ContainsKey(Role.Rs) ? [] : Format == CatalogueFormat.Ahf ? ["cnfw"] : ["concentration", "conc", "cnfw", "nfwconc", "cvir", "c"]);
        Set(Role.Pid, "pid", "upid", "hosthalo");
        Set(Role.Scale, "scale", "scalefactor");
        Set(Role.Count);
    }

    public CatalogueFormat Format { get; }

    public int Width => names.Length;

    /// <summary>How much the line looks like a header.</summary>
    public int Found => indices.Count(index => index >= 0);

    /// <summary>The column's number from 0, or −1.</summary>
    public int this[Role role] => indices[(int)role];

    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    public bool Has(Role role) => this[role] >= 0;

    public ColumnName Name(Role role) => names[this[role]];

    /// <summary>Stops unless each role has exactly one column.</summary>
    public void Require(params IEnumerable<Role> roles)
    {
        foreach (Role role in roles)
        {
            if (!Has(role))
            {
                string wanted = chosen.TryGetValue(role, out string? name) ? $"named {TextSource.Quote(name)}"
                    : role == Role.Concentration ? "for concentration or rs"
                    : role == Role.Mvir && Has(Role.Rvir) ? $"for mvir, the mass within {TextSource.Quote(Name(Role.Rvir).Text)}"
                    : role == Role.Rvir && chosen.ContainsKey(Role.Mvir) && Has(Role.Mvir) ? $"for rvir, the radius of {TextSource.Quote(Name(Role.Mvir).Text)}"
                    : $"for {NameOf(role)}";
                string found = string.Join(", ", names.Take(100).Select(column => TextSource.Quote(column.Text))) + (names.Length > 100 ? ", ..." : "");
                throw new InvalidDataException(
                    $"there is no column {wanted}. The columns are {found}. Name one with {(role == Role.Count ? "--count " : $"--columns {NameOf(role)}=")}NAME.");
            }

            // Rockstar repeats the mass of its own definition among the alternative masses.
            if (Format == CatalogueFormat.Table && names.Count(name => name.Text.Equals(Name(role).Text, StringComparison.OrdinalIgnoreCase)) > 1)
            {
                throw new InvalidDataException($"two columns are named {TextSource.Quote(Name(role).Text)}. Rename one.");
            }
        }
    }

    [GeneratedRegex(@"^[rm](?<definition>vir|halo|\d+[a-z]*)$")]
    private static partial Regex Overdensity();

    private int IndexOf(string key) => Array.FindIndex(names, name => name.Key == key);

    private void Set(Role role, params string[] keys)
    {
        indices[(int)role] = !chosen.TryGetValue(role, out string? text) ? keys.Select(IndexOf).FirstOrDefault(index => index >= 0, -1)
            : Array.FindIndex(names, name => name.Text == text) is >= 0 and var exact ? exact
            : IndexOf(ColumnName.Parse(text).Key);
    }

    /// <summary>The three parts are spelled alike, so that a redshift called z is not taken for the third of pos_x and pos_y.</summary>
    private void SetVector(Role first, string[] patterns)
    {
        string best = patterns.MaxBy(pattern => "xyz".Count(axis => IndexOf(pattern.Replace('?', axis)) >= 0))!;
        for (int axis = 0; axis < 3; axis++)
        {
            Set(first + axis, best.Replace('?', "xyz"[axis]));
        }
    }

    /// <summary>A mass goes with the radius of its own definition: Mvir with Rvir, M200c with R200c.</summary>
    private void SetRadiusAndMass()
    {
        string? DefinitionOf(Role role) => Has(role) && Overdensity().Match(Name(role).Key) is { Success: true } match ? match.Groups["definition"].Value : null;
        Set(Role.Mvir);
        string[] defined = [.. names.Select(name => name.Key).Where(key => key.StartsWith('r') && Overdensity().IsMatch(key))];
        Set(Role.Rvir, DefinitionOf(Role.Mvir) is { } ofMass && defined.Length > 0 ? ["r" + ofMass] : ["rvir", "virialradius", .. defined, "radius"]);
        Set(Role.Mvir, DefinitionOf(Role.Rvir) is { } ofRadius ? ["m" + ofRadius, "mass"] : ["mvir", "virialmass", "mass"]);
    }
}
