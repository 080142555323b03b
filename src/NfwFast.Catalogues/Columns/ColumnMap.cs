namespace NfwFast.Catalogues;

/// <summary>Gives each role one column: the user's, or else the finder's for one mass definition throughout.</summary>
internal sealed class ColumnMap
{
    private readonly Schema schema;
    private readonly Finder finder;
    private readonly Dictionary<Role, string> named;
    private readonly Meaning?[] picked = new Meaning?[ColumnTable.Length];

    /// <summary>A concentration whose name has no definition belongs to this radius.</summary>
    private readonly Meaning? usualRadius;

    public ColumnMap(ColumnName[] names, Finder finder, CatalogueOptions options)
    {
        this.finder = finder;
        named = NamedColumns(options, names);
        schema = finder.SchemaOf(names, named.Keys);
        AskedDefinition = options.Sizes.Definition?.ToString();
        if (finder.RunChoosesDefinition && AskedDefinition is not null)
        {
            schema.Redefine(AskedDefinition);
        }

        foreach ((Role role, string name) in named)
        {
            picked[(int)role] = FindNamed(role, name);
        }

        usualRadius = Defined(Role.Rvir, finder.DefaultDefinition) ?? First(Role.Rvir, _ => true);
        Pick(Role.Rvir, options.DerivesRadii ? usualRadius : RadiusOfNamedColumns());
        Pick(Role.Mvir, Mass());
        foreach (Role role in Enum.GetValues<Role>().Except([Role.Rvir, Role.Mvir, Role.Concentration]))
        {
            Pick(role, Undefined(role) ?? Defined(role, RadiusDefinition));
        }

        Pick(Role.Concentration, IsNamed(Role.Rs) ? null : Concentration());
        Pick(Role.Scale, IsNamed(Role.Redshift) ? null : picked[(int)Role.Scale]);

        // Beside pos_x, pos_y and pos_z, a bare z is no coordinate.
        Meaning? bareZ = Ambiguous(Role.Redshift);
        bool zIsTaken = picked.OfType<Meaning>().Any(other => other.Column == bareZ?.Column);
        bool zIsFree = Has(Role.Z) && schema.IndexOf("x") < 0 && !zIsTaken;
        Pick(Role.Redshift, Undefined(Role.Redshift) ?? (zIsFree ? bareZ : null));
    }

    public ColumnName[] Names => schema.Names;

    /// <summary>How many roles have a column, which says how much a line looks like a header.</summary>
    public int Found => picked.Count(meaning => meaning is not null);

    public string? AskedDefinition { get; }

    public string? RadiusDefinition => AskedDefinition ?? DefinitionOf(Role.Rvir);

    public string? ConcentrationDefinition =>
        DefinitionOf(Role.Concentration) ?? (IsNamed(Role.Concentration) ? null : usualRadius?.Definition);

    /// <summary>Whether the concentration is a column named just c, which may be an axis ratio.</summary>
    public bool HasBareC => IsAmbiguous(Role.Concentration);

    /// <summary>Whether there is a b to go with that c.</summary>
    public bool HasAxes => HasBareC && schema.IndexOf("b") >= 0;

    /// <summary>The column that is used where the finder's usual concentration is missing, or −1.</summary>
    public int SpareConcentration => IsNamed(Role.Concentration) || finder.SpareConcentration is not { } name ? -1
        : Alternatives(Role.Concentration).FirstOrDefault(column => Names[column].Text == name, -1);

    /// <summary>The column's number from 0, or −1.</summary>
    public int this[Role role] => picked[(int)role]?.Column ?? -1;

    public bool Has(Role role) => this[role] >= 0;

    public bool IsNamed(Role role) => named.ContainsKey(role);

    /// <summary>Whether its column has a name that could mean something else, as c and z could.</summary>
    public bool IsAmbiguous(Role role) => picked[(int)role] is { IsAmbiguous: true };

    /// <summary>The other columns that could fill a role. A radius of any definition could.</summary>
    public IEnumerable<int> Alternatives(Role role) => schema.Meanings
        .Where(other => other.Role == role && other.Column != this[role])
        .Where(other => role == Role.Rvir || Definition.Agree(other.Definition, DefinitionOf(role)))
        .Select(other => other.Column)
        .Distinct();

    /// <summary>The column in which astropy marks this one's missing values, or −1.</summary>
    public int MaskOf(Role role)
    {
        string text = Name(role).Text, mask = text.Insert((Name(role).Vector ?? text).Length, ".mask");
        return Array.FindIndex(Names, name => name.Text == mask);
    }

    /// <summary>What the user called it, or null.</summary>
    public string? NamedAs(Role role) => named.GetValueOrDefault(role);

    public ColumnName Name(Role role) => Names[this[role]];

    public string Quote(Role role) => TextSource.Quote(Name(role).Text);

    public string? DefinitionOf(Role role) => picked[(int)role]?.Definition;

    /// <summary>The columns that fit as well, if this one was found by the end of its name, as a.x is for x.</summary>
    public ColumnName[] Rivals(Role role) => picked[(int)role]!.Key == Name(role).Key
        ? []
        : [.. Names.Where(name => name.ShortKey == Name(role).ShortKey)];

    /// <summary>Naming an N×3 array for one part of a vector names it for all three.</summary>
    private static Dictionary<Role, string> NamedColumns(CatalogueOptions options, ColumnName[] all)
    {
        string WithoutRoot(string path) => all.Any(name => name.Text == path) ? path : path.TrimStart('/');
        var named = options.Columns.ToDictionary(pair => pair.Key, pair => WithoutRoot(pair.Value));
        if (options.Counts.Column is { } counts)
        {
            named[Role.Count] = WithoutRoot(counts);
        }

        foreach (Role first in ColumnTable.All.Where(kind => kind.Axis == 0).Select(kind => kind.Role))
        {
            string? vector = named.GetValueOrDefault(first);
            bool isVector = vector is not null && all.Any(name => name.Text == $"{vector}[x]");
            for (int axis = 0; isVector && axis < 3; axis++)
            {
                string part = named.GetValueOrDefault(first + axis, vector!);
                named[first + axis] = part == vector ? $"{vector}[{"xyz"[axis]}]" : part;
            }
        }

        return named;
    }

    private Meaning? FindNamed(Role role, string text)
    {
        int exact = Array.FindIndex(Names, name => name.Text == text);
        int column = exact >= 0 ? exact : schema.IndexOf(ColumnName.Parse(text).Key);
        if (column < 0)
        {
            return null;
        }

        string? known = First(role, meaning => meaning.Column == column)?.Definition;
        return new(role, column, Names[column].Key, known ?? Definition.OfNamed(role, Names[column]));
    }

    private void Pick(Role role, Meaning? meaning) => picked[(int)role] = IsNamed(role) ? picked[(int)role] : meaning;

    private Meaning? First(Role role, Predicate<Meaning> test) =>
        schema.Meanings.Find(meaning => meaning.Role == role && test(meaning));

    private Meaning? Undefined(Role role) =>
        First(role, meaning => meaning is { Definition: null, IsAmbiguous: false });

    private Meaning? Ambiguous(Role role) => First(role, meaning => meaning.IsAmbiguous);

    /// <summary>The first column of the given definition, or of any if that is null.</summary>
    private Meaning? Defined(Role role, string? definition) =>
        First(role, meaning => meaning.Definition is { } own && own == definition)
        ?? First(role, meaning => meaning.Definition is { } own && Definition.Agree(own, definition));

    /// <summary>A mass or a concentration that the user named brings the radius of its own definition.</summary>
    private Meaning? RadiusOfNamedColumns() =>
        DefinitionOf(Role.Mvir) is { } ofMass && usualRadius?.Definition is not null ? Defined(Role.Rvir, ofMass)
        : DefinitionOf(Role.Concentration) is { } ofC ? Defined(Role.Rvir, ofC) ?? usualRadius
        : usualRadius;

    /// <summary>In a plain table with no other mass, mvir is only the role's name, and may hold any.</summary>
    private Meaning? Mass()
    {
        var defined = schema.Meanings.Where(meaning => meaning is { Role: Role.Mvir, Definition: not null });
        bool isAlone = finder is PlainTable && defined.DistinctBy(meaning => meaning.Column).Count() == 1;
        bool isGeneric = isAlone && AskedDefinition is not null
            && defined.First().Definition is Definition.Virial or Definition.OfTheRun;
        Meaning? ofRadius = Defined(Role.Mvir, RadiusDefinition ?? Definition.Virial);
        return isGeneric ? defined.First() : ofRadius ?? Ambiguous(Role.Mvir);
    }

    /// <summary>Without a scale radius, one of another definition is taken, so that the error can name it.</summary>
    private Meaning? Concentration()
    {
        const Role C = Role.Concentration;
        Meaning? own = Defined(C, RadiusDefinition ?? Definition.Virial);
        bool isUsual = Definition.Agree(usualRadius?.Definition, RadiusDefinition);
        Meaning? matching = isUsual ? Undefined(C) ?? own ?? Ambiguous(C) : own;
        return matching ?? (Has(Role.Rs) ? null : First(C, _ => true));
    }
}
