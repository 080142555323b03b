using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Turns the rows of --haloes, or the flags alone, into the members of a system.</summary>
internal sealed class SystemReader(ModelFlags model, ComponentFlags components, FlagValues flags, int threads)
{
    /// <summary>
    /// These keep a run within 1.5 GB. A row takes about 300 bytes, and a shape 5 KB and milliseconds.
    /// </summary>
    private const int MostRows = 2_000_000, MostShapes = 200_000;

    private const int Batch = 2048;

    private readonly List<SystemMember> members = [];
    private readonly RowOrigins rows = new();
    private readonly HashSet<EquilibriumProfile> shapes = new(EquilibriumProfile.UpToScale);

    /// <summary>The rows of each member that may be a galaxy. They wait until the whole table is read.</summary>
    private readonly Dictionary<int, List<TableRow>> galaxies = [];
    private readonly Dictionary<string, int> galaxyNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<OrbitRow> orbits = [];
    private string? derivation;
    private bool hasOtherDerivations;

    /// <param name="table">Null if the flags alone describe one halo.</param>
    /// <param name="decimalMark">The mark, if the user gave it.</param>
    public IcModel Read(CatalogueInput? table, char? decimalMark)
    {
        _ = table is null
            ? Take(null, [new(0, 0, [], [])])
            : HaloTable.Read(table, ModelColumns.All, decimalMark, cells => Take(table.Name, cells));
        Dictionary<int, ComponentRow[]> parts = ReadGalaxies(decimalMark);
        model.RequireUse(flags.Call, members, parts.Values.Any(own => own[^1].IsBulge));
        components.RequireUse(flags.Call);
        return new(members, rows)
        {
            Orbits = Placements.Apply(members, orbits),
            Components = parts,
            ProfileTables = components.Tables,
            Derivation = derivation + (hasOtherDerivations ? ", or as a row says" : ""),
        };
    }

    /// <summary>A halo draws from its row's stream. After a galaxy of several rows, that is not its index.</summary>
    private static HaloMember WithStreamOfRow(HaloMember halo, TableRow row, int member) =>
        row.Origin.Index == member ? halo : halo with { Stream = (ulong)row.Origin.Index };

    private int Take(string? table, IEnumerable<ModelRow> cells)
    {
        foreach (TableRow[] batch in cells.Select(row => new TableRow(table, row, flags)).Chunk(Batch))
        {
            bool IsLoneHalo(TableRow row) =>
                row.Text("galaxy") is null && !components.IsComponent(row) && !components.IsPointMass(row);
            HaloMember?[] haloes = InParallel.Map(batch, threads, row => IsLoneHalo(row) ? ReadHalo(row) : null);
            foreach ((TableRow row, HaloMember? halo) in batch.Zip(haloes))
            {
                Add(row, halo);
            }

            if (rows.Count > MostRows || shapes.Count > MostShapes)
            {
                string limit = rows.Count > MostRows
                    ? $"{MostRows:N0} rows"
                    : $"{MostShapes:N0} haloes that differ in more than scale";
                throw new InvalidDataException($"it has more than the limit of {limit}. Split it between runs.");
            }
        }

        return rows.Count;
    }

    private HaloMember ReadHalo(TableRow row)
    {
        components.RequireNoProfile(row);
        return row.Origin.Guard(() => model.ReadHalo(row));
    }

    /// <summary>A galaxy takes its place among the members at its first row, and is filled in later.</summary>
    private void Add(TableRow row, HaloMember? halo)
    {
        int member = members.Count;
        if (row.Text("galaxy") is { } name && !galaxyNames.TryAdd(name, member))
        {
            Note(row, galaxyNames[name]);
            galaxies[galaxyNames[name]].Add(row);
            return;
        }

        Note(row, member);
        members.Add(halo is null ? null! : WithStreamOfRow(halo, row, member));
        rows.Add(row.Origin);
        _ = halo is null ? galaxies.TryAdd(member, [row]) : shapes.Add(halo.Profile);
    }

    private Dictionary<int, ComponentRow[]> ReadGalaxies(char? decimalMark)
    {
        Dictionary<int, ComponentRow[]> parts = [];
        var reader = new GalaxyReader(model, components, decimalMark);
        foreach ((int member, List<TableRow> own) in galaxies)
        {
            if (own is [var point] && components.IsPointMass(point))
            {
                components.RequireNoProfile(point);
                members[member] = model.ReadPointMass(point);
            }
            else if (own is [var lone] && !components.IsComponent(lone))
            {
                members[member] = WithStreamOfRow(ReadHalo(lone), lone, member);
            }
            else
            {
                (members[member], parts[member]) = reader.Read(own);
            }
        }

        return parts;
    }

    private void Note(TableRow row, int member)
    {
        if (Placements.Orbit(row) is { } given)
        {
            orbits.Add(new(member, row.Origin, given));
        }

        bool mayDiffer = derivation is null || (!hasOtherDerivations && model.Size.DerivesItself(row));
        if (mayDiffer && model.Size.Derivation(row, components.HasVirialMass(row)) is { } own)
        {
            derivation ??= own;
            hasOtherDerivations |= own != derivation;
        }
    }
}
