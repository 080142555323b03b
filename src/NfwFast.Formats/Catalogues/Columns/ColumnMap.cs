using System.Text.Json;
using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>Which column of a header has which role.</summary>
internal sealed class ColumnMap
{
    private const int MostListed = 100;

    private static readonly int Roles = Enum.GetValues<Role>().Length;

    private readonly ColumnName[] names;
    private readonly int[] indices = new int[Roles];
    private readonly Dictionary<Role, string> chosen;
    private readonly CatalogueFormat format;

    /// <summary>That of the radius that a concentration with no definition in its name belongs to.</summary>
    private readonly string? usualDefinition;

    /// <summary>That of a radius which comes from the mass.</summary>
    private readonly string? askedDefinition;

    public ColumnMap(ColumnName[] names, CatalogueFormat format, CatalogueRequest request)
    {
        (this.names, this.format, chosen) = (names, format, WithWholeVectors(request.Columns, names));
        askedDefinition = request.MassDefinition;
        Array.Fill(indices, -1);
        int usualRadius = First([IndexOf("rvir"), IndexOf("virialradius"), Defined(Role.Rvir), IndexOf("radius")]);
        usualDefinition = usualRadius < 0 ? null : Definition.Of(Role.Rvir, names[usualRadius]);

        Set(Role.Id, Spellings.Id);
        SetVector(Role.X, Spellings.Position);
        SetVector(Role.Vx, Spellings.Velocity);
        SetRadiusAndMass(usualRadius);
        SetConcentration();
        Set(Role.Pid, First([.. Spellings.Parent.Select(IndexOf), IndexOf(Spellings.AnyParent())]));
        Set(Role.IsHost, IndexOf(Spellings.IsHost()));
        Set(Role.IsSubhalo, IndexOf(Spellings.IsSubhalo()));
        Set(Role.Scale, chosen.ContainsKey(Role.Redshift) ? [] : Spellings.Scale);

        // Beside pos_x, pos_y and pos_z, a bare z is no coordinate.
        bool zIsFree = Has(Role.Z) && IndexOf("x") < 0 && !indices.Contains(IndexOf("z"));
        Set(Role.Redshift, zIsFree ? [.. Spellings.Redshift, "z"] : Spellings.Redshift);
        Set(Role.Count, -1);
        if (request.WantsShapes)
        {
            bool isAhf = format == CatalogueFormat.Ahf;
            Set(Role.BToA, isAhf ? ["b"] : ["btoa"]);
            Set(Role.CToA, isAhf ? ["c"] : ["ctoa"]);
            SetVector(Role.Ax, Spellings.MajorAxis);
        }
    }

    public int Width => names.Length;

    /// <summary>How much the line looks like a header.</summary>
    public int Found => indices.Count(index => index >= 0);

    /// <summary>That of the radius, if its name has one.</summary>
    public string? RadiusDefinition => askedDefinition ?? DefinitionOf(Role.Rvir);

    public string? MassDefinition => DefinitionOf(Role.Mvir);

    /// <summary>Whether the concentration is a bare c that the user did not choose, which may be an axis.</summary>
    public bool HasBareC =>
        Has(Role.Concentration) && !IsChosen(Role.Concentration) && Name(Role.Concentration).ShortKey is "c";

    /// <summary>Whether there is a b to go with that c.</summary>
    public bool HasAxes => HasBareC && IndexOf("b") >= 0;

    /// <summary>The column's number from 0, or −1.</summary>
    public int this[Role role] => indices[(int)role];

    public static string NameOf(Role role) => JsonNamingPolicy.SnakeCaseLower.ConvertName(role.ToString());

    /// <summary>The finder that a text header comes from.</summary>
    public static CatalogueFormat Recognise(ColumnName[] names)
    {
        bool Holds(string key) => names.Any(name => name.ShortKey == key);
        return names.Select(name => name.Key).SkipWhile(key => key is "").Take(2).ToArray() switch
        {
            ["id", "descid" or "nump"] => CatalogueFormat.Rockstar,
            ["scale", "id"] when Holds("descscale") => CatalogueFormat.ConsistentTrees,
            ["id", "hosthalo"] => CatalogueFormat.Ahf,
            _ when Holds("rockstarid") => CatalogueFormat.Rockstar,
            _ => CatalogueFormat.Table,
        };
    }

    public bool Has(Role role) => this[role] >= 0;

    public bool IsChosen(Role role) => chosen.ContainsKey(role);

    public ColumnName Name(Role role) => names[this[role]];

    public string Quote(Role role) => TextSource.Quote(Name(role).Text);

    /// <summary>Stops unless each role has exactly one column.</summary>
    public void Require(params IEnumerable<Role> roles)
    {
        foreach (Role role in roles)
        {
            if (!Has(role))
            {
                throw Missing(role);
            }

            // Rockstar repeats the mass of its own definition among the alternative masses.
            int twins = names.Count(name => name.Text.Equals(Name(role).Text, StringComparison.OrdinalIgnoreCase));
            if (format == CatalogueFormat.Table && twins > 1)
            {
                throw new InvalidDataException($"two columns are named {Quote(role)}. Rename one.");
            }

            bool byShortKey = !IsChosen(role) && Name(role).Key != Name(role).ShortKey && !IsVectorPart(role);
            ColumnName[] rivals = [.. names.Where(name => name.ShortKey == Name(role).ShortKey)];
            if ((byShortKey || HasPrefixedRival(role)) && rivals.Length > 1)
            {
                string fault = $"{List(rivals)} could each be {NameOf(role)}";
                throw new InvalidDataException($"{fault}. Choose one with --columns {NameOf(role)}=NAME.");
            }
        }
    }

    /// <summary>Stops if the concentration is that of another radius.</summary>
    public void RequireMatchingConcentration()
    {
        if (!Definition.Agree(ConcentrationDefinition, RadiusDefinition))
        {
            string fault = $"{Quote(Role.Concentration)} is not the concentration of the radius {RadiusDefinition}";
            const string Advice = "Name a matching pair with --columns rvir=NAME,concentration=NAME, or a scale radius";
            throw new InvalidDataException($"{fault}, and each goes only with its own. {Advice}.");
        }
    }

    private string? ConcentrationDefinition =>
        DefinitionOf(Role.Concentration) ?? (IsChosen(Role.Concentration) ? null : usualDefinition);

    /// <summary>Naming an N×3 array for one part of a vector names it for all three.</summary>
    private static Dictionary<Role, string> WithWholeVectors(IReadOnlyDictionary<Role, string> given, ColumnName[] all)
    {
        string WithoutRoot(string path) => all.Any(name => name.Text == path) ? path : path.TrimStart('/');
        var chosen = given.ToDictionary(pair => pair.Key, pair => WithoutRoot(pair.Value));
        foreach (Role first in (Role[])[Role.X, Role.Vx, Role.Ax])
        {
            string? vector = chosen.GetValueOrDefault(first);
            bool isVector = vector is not null && all.Any(name => name.Text == $"{vector}[x]");
            for (int axis = 0; isVector && axis < 3; axis++)
            {
                string named = chosen.GetValueOrDefault(first + axis, vector!);
                chosen[first + axis] = named == vector ? $"{vector}[{"xyz"[axis]}]" : named;
            }
        }

        return chosen;
    }

    private static int First(int[] candidates) => candidates.FirstOrDefault(index => index >= 0, -1);

    private static bool IsVectorPart(Role role) => role is >= Role.X and <= Role.Vz;

    private static string List(ColumnName[] columns) =>
        string.Join(", ", columns.Take(MostListed).Select(column => TextSource.Quote(column.Text)))
        + (columns.Length > MostListed ? ", ..." : "");

    /// <summary>a.x and b.x are rivals, but pos.x and vel.x are not.</summary>
    private bool HasPrefixedRival(Role role)
    {
        string axis = "xyz"[(role - Role.X + 3) % 3].ToString();
        bool SpellsIt(string pattern) => Name(role).Key == pattern.Replace("?", axis, StringComparison.Ordinal);
        return IsVectorPart(role) && !IsChosen(role) && !Spellings.Position.Concat(Spellings.Velocity).Any(SpellsIt);
    }

    private InvalidDataException Missing(Role role)
    {
        string wanted = role switch
        {
            _ when chosen.TryGetValue(role, out string? name) => $"named {TextSource.Quote(name)}",
            Role.Concentration => "for concentration or rs",
            Role.Mvir when askedDefinition is not null => $"for mvir, the mass within {askedDefinition}",
            Role.Mvir when Has(Role.Rvir) => $"for mvir, the mass within {Quote(Role.Rvir)}",
            Role.Rvir when IsChosen(Role.Mvir) && Has(Role.Mvir) => $"for rvir, the radius of {Quote(Role.Mvir)}",
            _ => $"for {NameOf(role)}",
        };
        string flag = role == Role.Count ? "--count " : $"--columns {NameOf(role)}=";
        string or = role switch
        {
            Role.Rvir => ", or derive it with --mass-definition",
            Role.Concentration => ", or give --concentration",
            _ => "",
        };
        return new($"there is no column {wanted}. The columns are {List(names)}. Name one with {flag}NAME{or}.");
    }

    private string? DefinitionOf(Role role) => Has(role) ? Definition.OfAny(role, Name(role)) : null;

    /// <summary>A whole name outranks one that has a prefix.</summary>
    private int IndexOf(string key) =>
        Array.FindIndex(names, name => name.Key == key) is >= 0 and var whole
            ? whole
            : Array.FindIndex(names, name => name.ShortKey == key);

    private int IndexOf(Regex keys) => Array.FindIndex(names, name => keys.IsMatch(name.ShortKey));

    /// <summary>The first column of a role whose name has a definition: the given one, or any.</summary>
    private int Defined(Role role, string? definition = null)
    {
        int exact = Array.FindIndex(names, name => definition is not null && Definition.Of(role, name) == definition);
        bool Agrees(ColumnName name) => Definition.Of(role, name) is { } own && Definition.Agree(own, definition);
        return exact >= 0 ? exact : Array.FindIndex(names, Agrees);
    }

    private void Set(Role role, string[] keys) => Set(role, First([.. keys.Select(IndexOf)]));

    private void Set(Role role, int found) =>
        indices[(int)role] = chosen.TryGetValue(role, out string? text) ? Find(text) : found;

    private int Find(string text) =>
        First([Array.FindIndex(names, name => name.Text == text), IndexOf(ColumnName.Parse(text).Key)]);

    /// <summary>
    /// The three parts are spelled alike, so a redshift called z is not the third of pos_x and pos_y.
    /// </summary>
    private void SetVector(Role first, string[] patterns)
    {
        int Score(string key) => names.Any(name => name.Key == key) ? 4 : IndexOf(key) >= 0 ? 3 : 0;
        string best = patterns.MaxBy(pattern => "xyz".Sum(axis => Score(pattern.Replace('?', axis))))!;
        for (int axis = 0; axis < 3; axis++)
        {
            Set(first + axis, IndexOf(best.Replace('?', "xyz"[axis])));
        }
    }

    /// <summary>A mass goes with the radius of its own definition: Mvir with Rvir, M200c with R200c.</summary>
    private void SetRadiusAndMass(int usualRadius)
    {
        Set(Role.Mvir, -1);
        Set(Role.Concentration, -1);
        if (askedDefinition is not null)
        {
            SetMassAlone();
            return;
        }

        int ofConcentration = DefinitionOf(Role.Concentration) is { } given ? Defined(Role.Rvir, given) : -1;
        bool followsMass = DefinitionOf(Role.Mvir) is not null && Defined(Role.Rvir) >= 0;
        int ofMass = Defined(Role.Rvir, DefinitionOf(Role.Mvir));
        Set(Role.Rvir, followsMass ? ofMass : First([ofConcentration, usualRadius]));

        int[] masses = RadiusDefinition is { } ofRadius
            ? [Defined(Role.Mvir, ofRadius)]
            : [IndexOf("mvir"), IndexOf("virialmass")];
        Set(Role.Mvir, First([.. masses, IndexOf("mass")]));
    }

    /// <summary>In a table with no other mass, mvir is only the role's name, and the flag says what it holds.</summary>
    private void SetMassAlone()
    {
        bool isGeneric = format == CatalogueFormat.Table
            && names.Count(name => Definition.Of(Role.Mvir, name) is not null) <= 1;
        int generic = isGeneric ? First([IndexOf("mvir"), IndexOf("mhalo"), IndexOf("virialmass")]) : -1;
        Set(Role.Mvir, First([Defined(Role.Mvir, askedDefinition), generic, IndexOf("mass")]));
        bool namesAnother = MassDefinition is not (Definition.Virial or "halo")
            && !Definition.Agree(MassDefinition, askedDefinition);
        if (namesAnother)
        {
            throw new InvalidDataException($"{Quote(Role.Mvir)} is not a mass of --mass-definition {askedDefinition}.");
        }
    }

    /// <summary>Its own column outranks the scale radius, unless it is another radius's. AHF's c is an axis.</summary>
    private void SetConcentration()
    {
        bool isAhf = format == CatalogueFormat.Ahf;
        Set(Role.Rs, isAhf ? ["r2"] : Spellings.ScaleRadius);
        int plain = First([.. Spellings.Concentration.Select(IndexOf)]), bare = isAhf ? -1 : IndexOf("c");
        int own = Defined(Role.Concentration, RadiusDefinition ?? Definition.Virial);
        bool isUsual = Definition.Agree(usualDefinition, RadiusDefinition);
        int matching = isUsual ? First([plain, own, bare]) : own;
        int mismatched = Has(Role.Rs) ? -1 : First([plain, IndexOf("cvir"), Defined(Role.Concentration), bare]);
        Set(Role.Concentration, IsChosen(Role.Rs) ? -1 : First([matching, mismatched]));
    }
}
