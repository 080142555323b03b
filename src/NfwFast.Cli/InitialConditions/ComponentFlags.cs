using System.CommandLine;
using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that describe a component with any profile. Each is also a column of --haloes.</summary>
internal sealed class ComponentFlags
{
    /// <summary>A profile takes a millisecond or so, and up to a megabyte.</summary>
    private const int MostProfiles = 2000;

    private readonly ModelFlags model;
    private readonly ShapeFlags shape = new(radiusUnit: "KPC");
    private readonly Flag totalMass = new("--total-mass", "MSUN", "Normalise a profile by all of its mass.");
    private readonly Flag scaleDensity =
        new("--scale-density", "MSUN/KPC3", "Normalise a profile by the factor before its formula.");

    private readonly Flag vmax =
        new("--vmax", "KM/S", "Normalise a profile by its greatest circular speed, before any cut-off.");

    private readonly Flag rotation = new(
        "--rotation", "FRACTION", "The fraction of the retrograde particles to turn prograde about z. Default: 0.");

    private readonly Flag sampleWithin = new(
        "--sample-within", "KPC",
        "Draw only the particles within this radius, with the whole model's velocities. It then needs no cut-off.");

    private readonly Flag maxClippedFraction = new(
        "--max-clipped-fraction", "FRACTION",
        "The most of a profile's mass that a negative distribution function may affect. Default: 1e-3.");

    private readonly Flag type = new("--type", "dark|star|gas", "The type of the particles. Default: dark.");

    private readonly Dictionary<(string Source, ProfileOptions Options), RadialProfile> profiles = [];

    public ComponentFlags(Command command, ModelFlags model)
    {
        this.model = model;
        shape.AddTo(command);
        Array.ForEach([totalMass, scaleDensity, vmax, rotation, sampleWithin, maxClippedFraction, type], command.Add);
    }

    /// <summary>The tables of the profiles.</summary>
    public List<FittedTable> Tables { get; } = [];

    private Flag[] Normalisations => [totalMass, scaleDensity, vmax, model.Size.Mass];

    /// <summary>Whether a row asks for anything that an NFW halo with a bulge lacks.</summary>
    public bool IsComponent(TableRow row) =>
        SourceOf(row) is not (null, null) || row.Given(rotation) is not (null or 0)
            || TypeOf(row) != ParticleType.DarkMatter
        || (row.Given(sampleWithin) ?? row.Cell(maxClippedFraction)) is not null;

    /// <summary>Whether a row gives a black hole, and no profile and no mass besides.</summary>
    public bool IsPointMass(TableRow row) => row.Cell(model.BlackHole) > 0 && SourceOf(row) is (null, null)
        && row.Peek(model.Size.Mass) is null
            && (row.Cell(model.Size.Concentration) ?? row.Cell(model.Size.Radius)) is null;

    /// <summary>Whether a row is an NFW halo that is a component only for the sake of its window.</summary>
    public bool IsHaloInWindow(TableRow row) => SourceOf(row) is (null, null) && row.Given(sampleWithin) is not null;

    /// <summary>Refuses flags that describe a table, if no row had one.</summary>
    public void RequireUse(ParseResult call)
    {
        if (Tables.Count == 0)
        {
            shape.RequireNoTableFlags(call);
        }
    }

    /// <summary>Refuses a parameter of a profile in a row that has none.</summary>
    public void RequireNoProfile(TableRow row)
    {
        foreach (Flag flag in (ReadOnlySpan<Flag>)[.. shape.Parameters, totalMass, scaleDensity, vmax])
        {
            if (row.Given(flag) is not null)
            {
                throw row.Origin.Fault($"{row.Spelling(flag)} needs a profile, or a table of one.");
            }
        }
    }

    public ParticleType TypeOf(TableRow row) => (row.Text("type") ?? type.Choice(row.Call))?.ToLowerInvariant() switch
    {
        null or "dark" => ParticleType.DarkMatter,
        "star" => ParticleType.Star,
        "gas" => ParticleType.Gas,
        var other => throw row.Origin.Fault($"type must be dark, star or gas; it is {TextSource.Quote(other)}."),
    };

    /// <summary>Whether a row's normalisation is a mass within the virial radius.</summary>
    public bool HasVirialMass(TableRow row) => Array.Exists(Normalisations, flag => row.Cell(flag) is not null)
        ? row.Cell(model.Size.Mass) is not null
        : row.Peek(model.Size.Mass) is not null;

    /// <summary>A row with no profile is the tapered NFW halo, whose mass is the one before any stripping.</summary>
    public ComponentRow Read(TableRow row, char? decimalMark)
    {
        (string? name, string? path) = SourceOf(row);
        string? columns = row.Text("profile_columns") ?? shape.Columns.Text(row.Call);
        string? units = row.Text("profile_units") ?? shape.Units.Text(row.Call);
        RadialProfile FindOrMake(string source, ProfileOptions options) => path is null
            ? FindProfile(row, source, options, () => new(source, options))
            : FindProfile(row, $"{path}\n{columns}\n{units}", options, () => Fit(path, options));
        RadialProfile Fit(string file, ProfileOptions options)
        {
            var table = ProfileTable.Read(CatalogueInputs.Table(file, "ic"), decimalMark, columns, units);
            Tables.Add(new(file, table, table.FitInKpcAndMsun(options)));
            return Tables[^1].Profile;
        }

        // A tidal radius makes tapered_nfw the stripped halo, whose mass is the one before stripping.
        bool isStrippedHalo = name is "tapered_nfw" && row.Given(model.TidalRadius) is not null
            && Array.TrueForAll([.. shape.Parameters, totalMass, scaleDensity, vmax], flag => row.Peek(flag) is null);
        Component component;
        if ((name ?? path) is { } source && !isStrippedHalo)
        {
            component = ReadProfile(row, name, options => FindOrMake(source, options));
        }
        else
        {
            RequireNoProfile(row);
            component = model.ReadHalo(row).Profile.AsComponent(FindOrMake);
        }

        component = component with
        {
            Rotation = row.Given(rotation) ?? 0,
            MaxClippedFraction = row.Given(maxClippedFraction),
        };
        return new(row.Origin, path, component, row.Given(sampleWithin));
    }

    /// <summary>The bulge of a row that is an NFW halo, as a component in the same window.</summary>
    public ComponentRow ReadBulge(TableRow row, EquilibriumProfile halo)
    {
        Component? bulge =
            halo.BulgeAsComponent((name, options) => FindProfile(row, name, options, () => new(name, options)));
        return new(row.Origin, Table: null, bulge!, row.Given(sampleWithin)) { IsBulge = true };
    }

    /// <summary>A row that has a cell for any of some alternatives takes none of them from the flags.</summary>
    private static Func<Flag, double?> OneOf(TableRow row, params Flag[] alternatives) =>
        Array.Exists(alternatives, flag => row.Cell(flag) is not null) ? row.Cell : row.Given;

    private RadialProfile FindProfile(TableRow row, string source, ProfileOptions options, Func<RadialProfile> make) =>
        profiles.GetValueOrDefault((source, options)) ?? (profiles[(source, options)] = profiles.Count < MostProfiles
            ? make()
            : throw row.Origin.Fault($"a run can have at most {MostProfiles:N0} different profiles."));

    private (string? Name, string? Path) SourceOf(TableRow row)
    {
        (string? name, string? path) = (row.Text("profile")?.ToLowerInvariant(), row.Text("profile_table"));
        (name, path) = (name ?? path) is null ? (shape.Profile.Choice(row.Call), shape.Table.Text(row.Call))
            : (name, path is null ? null : Path.Combine(Path.GetDirectoryName(row.Origin.Table) ?? "", path));
        return name is null || path is null ? (name, path) : throw row.Origin.Fault(
            $"{row.Spelling(shape.Table)} does not go with {row.Spelling(shape.Profile)}. Give one of them.");
    }

    private Component ReadProfile(TableRow row, string? name, Func<ProfileOptions, RadialProfile> makeProfile)
    {
        VirialFlags size = model.Size;
        Flag[] lengths = [shape.ScaleRadius, shape.Rmax, size.Concentration];
        Func<Flag, double?> normalisation = OneOf(row, Normalisations), length = OneOf(row, lengths);
        if (row.Given(model.TidalRadius) is not null)
        {
            throw row.Origin.Fault(
                $"{row.Spelling(model.TidalRadius)} does not go with this profile. A cut-off radius of strength 1 "
                + "strips it "
                + "in the same way, but a mass then counts only what is left. To state the profile before stripping, "
                + "normalise it by vmax or the scale density.");
        }

        ProfileOptions options = shape.Read(flag => lengths.Contains(flag) ? length(flag) : row.Given(flag)) with
        {
            Concentration = length(size.Concentration),
            InnerSlope = row.Given(model.InnerSlope),
            Taper = row.Given(model.Taper),
        };

        // A table that is only in the potential ends at its last row.
        bool needsNoEnd = row.Given(sampleWithin) is not null || (name is not null && row.Count("particles") == 0);
        options = options with { Unbounded = needsNoEnd && options.CutoffRadius is null };
        double? mass = normalisation(size.Mass);
        bool isSizedByConcentration = options is { Concentration: not null, ScaleRadius: null, Rmax: null };
        double? virialRadius = mass is not null ? size.VirialRadius(row, mass.Value)
            : isSizedByConcentration ? row.Given(size.Radius)
            : row.Cell(size.Radius);
        return new(makeProfile(options.WithSizeSettled(name, virialRadius)))
        {
            TotalMass = normalisation(totalMass),
            ScaleDensity = normalisation(scaleDensity),
            Vmax = normalisation(vmax),
            Mass = mass,
            VirialRadius = mass is null && isSizedByConcentration ? null : virialRadius,
            Anisotropy = row.Given(model.Anisotropy) ?? 0,
            AnisotropyRadius = row.Given(model.AnisotropyRadius) ?? double.PositiveInfinity,
        };
    }
}

/// <summary>A row that is a component of a galaxy.</summary>
/// <param name="Origin">The row.</param>
/// <param name="Table">The path of its profile's table, if it has one.</param>
/// <param name="Component">What it describes.</param>
/// <param name="SampleWithin">The radius of its window, if it has one.</param>
internal sealed record ComponentRow(RowOrigin Origin, string? Table, Component Component, double? SampleWithin)
{
    /// <summary>Whether it is the bulge of the row's NFW halo, which is the component before it.</summary>
    public bool IsBulge { get; init; }
}
