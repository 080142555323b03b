namespace NfwFast.Catalogues;

/// <summary>All that is known of the program that wrote a catalogue. Each has a file of its own.</summary>
internal abstract class Finder
{
    public abstract string Name { get; }

    /// <summary>The mass definition that is read unless the user picks another; null for the file's first.</summary>
    public virtual string? DefaultDefinition => null;

    /// <summary>Whether users add columns to its files. Those are known by their names, as in a plain table.</summary>
    public virtual bool MayHaveAddedColumns => true;

    /// <summary>Whether a parent of 0 marks a host even in a file that also marks some with −1.</summary>
    public virtual bool ZeroMarksHosts => false;

    /// <summary>Whether a parent is the number of a row, rather than an ID.</summary>
    public virtual bool ParentsAreRows => false;

    /// <summary>Whether it writes a mass of 0 for a group that is nowhere dense enough to have one.</summary>
    public virtual bool HasMasslessGroups => false;

    /// <summary>Whether it writes −1 where it found no concentration. The scale radius is then used.</summary>
    public virtual bool LacksSomeConcentrations => false;

    /// <summary>Its other column of concentrations, which is used where the usual one has none.</summary>
    public virtual string? SpareConcentration => null;

    /// <summary>Whether it writes a concentration of 0 for a group that is too small, and has no other.</summary>
    public virtual bool HasUnfittedGroups => false;

    /// <summary>Whether each run picks the overdensity of its one mass, whatever the column is called.</summary>
    public virtual bool RunChoosesDefinition => false;

    /// <summary>Whether its column of scale factors tells snapshots apart, of which a mock takes one.</summary>
    public virtual bool ListsSnapshots => false;

    /// <summary>Whether a halo's ID is its place in all the parts, whose numbers are only in their names.</summary>
    public virtual bool NumbersPartsInNames => false;

    /// <summary>Whether only the columns' names say which of them fills a role.</summary>
    public virtual bool GuessesColumn(Role role) => false;

    /// <param name="names">The file's columns.</param>
    /// <param name="named">The roles whose columns the user named.</param>
    public Schema SchemaOf(ColumnName[] names, ICollection<Role> named)
    {
        Schema own = new(names), added = new(names);
        AddColumns(own, named);
        if (MayHaveAddedColumns)
        {
            PlainTable.Instance.AddColumns(added, named);
        }

        bool IsNew(Meaning found) =>
            !own.Meanings.Exists(known => known.Role == found.Role || known.Column == found.Column);
        own.Meanings.AddRange(added.Meanings.FindAll(IsNew));
        return own;
    }

    protected internal abstract void AddColumns(Schema schema, ICollection<Role> named);

    protected static Dictionary<Quantity, Sourced<Unit>> Units(
        Unit position, Unit radius, Unit mass, Unit velocity, string source) => new()
        {
            [Quantity.Position] = new(position, source),
            [Quantity.Radius] = new(radius, source),
            [Quantity.Mass] = new(mass, source),
            [Quantity.Velocity] = new(velocity, source),
        };
}

/// <summary>A finder that writes text.</summary>
internal abstract class TextFinder : Finder
{
    private static readonly TextFinder[] All = [new ConsistentTrees(), new Ahf(), new Rockstar()];

    /// <summary>Whether its rows are parted by any white space, even under a header that has tabs.</summary>
    public virtual bool PadsWithSpaces => false;

    public static Finder Recognise(ColumnName[] names)
    {
        string[] firstKeys = [.. names.Select(name => name.Key).SkipWhile(key => key is "").Take(2)];
        return Array.Find(All, finder => finder.Wrote(firstKeys, new(names))) ?? (Finder)PlainTable.Instance;
    }

    /// <summary>Adds its conventions to what the comments have said.</summary>
    public abstract CatalogueHeader Describe(CatalogueHeader header, string fileName);

    /// <summary>Whether a line below the header shows that the file holds merger trees.</summary>
    public virtual bool StartsTrees(string line) => false;

    /// <summary>The true columns of rows that do not line up with the header, if it is known to write such.</summary>
    public virtual ColumnName[]? NamesOfRows(ColumnName[] header, int fields) => null;

    protected abstract bool Wrote(string[] firstKeys, Schema columns);
}

/// <summary>A finder that writes HDF5.</summary>
internal abstract class Hdf5Finder : Finder
{
    private static readonly Hdf5Finder[] All =
        [new SubfindLightCone(), new Subfind(), new EagleSubfind(), new Halotools(), .. Velociraptor.Kinds, new Soap()];

    /// <summary>The group or table at the root that holds the haloes; null for the whole file.</summary>
    public virtual string? Location => null;

    public static Hdf5Finder? Recognise(Hdf5Metadata file) => Array.Find(All, finder => finder.Wrote(file));

    /// <summary>Adds its units, box, scale factor, cosmology and parts.</summary>
    public abstract CatalogueHeader Describe(CatalogueHeader header, Hdf5Metadata file);

    protected abstract bool Wrote(Hdf5Metadata file);
}
