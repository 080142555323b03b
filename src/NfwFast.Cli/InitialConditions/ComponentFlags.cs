using System.CommandLine;
using NfwFast.Catalogues;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that describe a component with any profile. Each is also a column of --haloes.</summary>
internal sealed class ComponentFlags
{
    /// <summary>A profile takes a megabyte of address space.</summary>
    private const int MostProfiles = 2000;

    private const string Tapered = "tapered_nfw";

    private readonly ModelFlags model;
    private readonly ShapeFlags shape = new(radiusUnit: "KPC");
    private readonly Flag totalMass = new("--total-mass", "MSUN", "A profile's weight: all of its mass.");
    private readonly Flag scaleDensity =
        new("--scale-density", "MSUN/KPC3", "A profile's weight: the factor before its formula.");

    private readonly Flag vmax =
        new("--vmax", "KM/S", "A profile's weight: its greatest circular speed, before any cut-off.");

    private readonly Flag rotation = new(
        "--rotation", "FRACTION", "The fraction of the retrograde particles to turn prograde about z. Default: 0.");

    private readonly Flag type = new("--type", "dark|star", "The type of the particles. Default: dark.");

    private readonly Dictionary<(string Source, ProfileOptions Options), RadialProfile> profiles = [];

    public ComponentFlags(Command command, ModelFlags model)
    {
        this.model = model;
        shape.AddTo(command);
        Array.ForEach([totalMass, scaleDensity, vmax, rotation, type], command.Add);
    }

    /// <summary>The files of the profiles, each with a call that prints how well it was fitted.</summary>
    public Dictionary<string, Action> Tables { get; } = [];

    private Flag[] Weights => [totalMass, scaleDensity, vmax, model.Size.Mass];

    /// <summary>Whether a row asks for anything that an NFW halo with a bulge lacks.</summary>
    public bool IsComponent(TableRow row) =>
        SourceOf(row) is not (null, null) || row.Given(rotation) is not (null or 0) || TypeOf(row) == ParticleType.Star;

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
        var other => throw row.Origin.Fault($"type must be dark or star; it is {TextSource.Quote(other)}."),
    };

    public ComponentRow Read(TableRow row, char? decimalMark)
    {
        (string? name, string? path) = SourceOf(row);
        (ProfileOptions options, Func<RadialProfile, Component> weigh) = (name ?? path) is null
            ? ReadPlainHalo(row)
            : ReadProfile(row, name);
        string source = path ?? name ?? Tapered;
        if (!profiles.TryGetValue((source, options), out RadialProfile? profile))
        {
            profiles[(source, options)] = profile = profiles.Count >= MostProfiles
                ? throw row.Origin.Fault($"a run can have at most {MostProfiles:N0} different profiles.")
                : path is null ? new(source, options) : ReadTable(path, options, decimalMark);
        }

        Component component = weigh(profile) with
        {
            Anisotropy = row.Given(model.Anisotropy) ?? 0,
            AnisotropyRadius = row.Given(model.AnisotropyRadius) ?? double.PositiveInfinity,
            Rotation = row.Given(rotation) ?? 0,
        };
        return new(row.Origin, source, options, component);
    }

    /// <summary>A row that has a cell for any of some alternatives takes none of them from the flags.</summary>
    private static Func<Flag, double?> OneOf(TableRow row, params Flag[] alternatives) =>
        Array.Exists(alternatives, flag => row.Cell(flag) is not null) ? row.Cell : row.Given;

    private (string? Name, string? Path) SourceOf(TableRow row)
    {
        (string? name, string? path) = (row.Text("profile")?.ToLowerInvariant(), row.Text("profile_table"));
        (name, path) = (name ?? path) is null ? (shape.Profile.Choice(row.Call), shape.Table.Text(row.Call))
            : (name, path is null ? null : Path.Combine(Path.GetDirectoryName(row.Origin.Table) ?? "", path));
        return name is null || path is null ? (name, path) : throw row.Origin.Fault(
            $"{row.Spelling(shape.Table)} does not go with {row.Spelling(shape.Profile)}. Give one of them.");
    }

    /// <summary>A row with no profile is the tapered NFW halo, whose mass is the one before any stripping.</summary>
    private (ProfileOptions, Func<RadialProfile, Component>) ReadPlainHalo(TableRow row)
    {
        RequireNoProfile(row);
        EquilibriumProfile halo = model.ReadHalo(row, row.Call).Profile;
        bool isStripped = double.IsFinite(halo.Options.TidalRadius);
        var options = new ProfileOptions
        {
            ScaleRadius = halo.VirialRadius / halo.Concentration,
            Concentration = halo.Concentration,
            Taper = halo.Options.Taper,
            InnerSlope = halo.Options.InnerSlope,
            CutoffRadius = isStripped ? halo.Options.TidalRadius : null,
            CutoffStrength = isStripped ? 1 : null,
        };
        return (options, profile => new(profile) { TotalMass = halo.TotalMass });
    }

    private (ProfileOptions, Func<RadialProfile, Component>) ReadProfile(TableRow row, string? name)
    {
        VirialFlags size = model.Size;
        Func<Flag, double?> weight =
            OneOf(row, Weights), length = OneOf(row, shape.ScaleRadius, shape.Rmax, size.Concentration);
        if (row.Given(model.TidalRadius) is not null)
        {
            throw row.Origin.Fault(
                $"{row.Spelling(model.TidalRadius)} does not go with a profile. Give a cut-off radius, of strength 1.");
        }

        double? mass = weight(size.Mass), concentration = length(size.Concentration);
        double? virialRadius = mass is null ? row.Given(size.Radius) : size.VirialRadius(row, mass.Value);
        double? scaleRadius = length(shape.ScaleRadius), rmax = length(shape.Rmax);
        bool needsVirialRadius = concentration is not null && (name is not Tapered || (scaleRadius ?? rmax) is null);
        string? fault =
            name is null && concentration is not null ? "a table has its own radii, so leave out the concentration"
            : name is not null && (scaleRadius ?? rmax ?? concentration) is null
                ? "a profile needs a size: its scale radius, its rmax or its concentration"
            : needsVirialRadius && (scaleRadius ?? rmax) is not null
                ? "a profile takes one size: its scale radius, its rmax or its concentration"
            : needsVirialRadius && virialRadius is null ? "a concentration needs the virial mass or the virial radius"
            : null;
        ProfileOptions options = fault is not null ? throw row.Origin.Fault($"{fault}.") : shape.Read(row.Given) with
        {
            ScaleRadius = needsVirialRadius ? virialRadius / concentration : scaleRadius,
            Rmax = rmax,
            InnerSlope = row.Given(model.InnerSlope),
            Concentration = name is Tapered ? concentration : null,
            Taper = row.Given(model.Taper),
        };
        Component Weigh(RadialProfile profile) => new(profile)
        {
            TotalMass = weight(totalMass),
            ScaleDensity = weight(scaleDensity),
            Vmax = weight(vmax),
            Mass = mass,
            VirialRadius = mass is null && (needsVirialRadius || row.Cell(size.Radius) is null) ? null : virialRadius,
        };
        return (options, Weigh);
    }

    private RadialProfile ReadTable(string path, ProfileOptions options, char? decimalMark)
    {
        var table = ProfileTable.Read(CatalogueInputs.Table(path, "ic"), decimalMark);
        RadialProfile profile = table.FitInKpcAndMsun(options);
        Tables[path] = () => RadiusLaw.Describe(table, profile);
        return profile;
    }
}

/// <summary>A row that is a component of a galaxy.</summary>
/// <param name="Origin">The row.</param>
/// <param name="Source">The name of its shape, or the path of its table.</param>
/// <param name="Options">The parameters of its profile.</param>
/// <param name="Component">The rest.</param>
internal sealed record ComponentRow(RowOrigin Origin, string Source, ProfileOptions Options, Component Component);
