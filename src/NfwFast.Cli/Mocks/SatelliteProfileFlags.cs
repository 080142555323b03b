using System.CommandLine;
using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>The satellites' profile, with the table that it was fitted to if it has one.</summary>
internal sealed record SatelliteProfile(RadialProfile Profile, FittedTable? Table)
{
    public override string ToString()
    {
        ProfileOptions given = Profile.Options;
        (string Name, double? Value)[] parameters =
        [
            ("scale radius", given.ScaleRadius), ("rmax", given.Rmax), ("inner slope", given.InnerSlope),
            ("outer slope", given.OuterSlope), ("alpha", given.Alpha), ("cut-off radius", given.CutoffRadius),
            ("cut-off strength", given.CutoffStrength), ("inner radius", given.InnerRadius),
        ];
        var stated = from one in parameters where one.Value is not null select $"{one.Name} {one.Value}";
        return string.Join(", ", [Table?.Table.Name ?? Profile.Shape, .. stated]);
    }
}

/// <summary>
/// The flags that give satellites another profile than NFW. Its radii are in each halo's scale radius.
/// </summary>
internal sealed class SatelliteProfileFlags
{
    private readonly ShapeFlags shape = new(radiusUnit: "X", alphaName: "--profile-alpha");
    private readonly Flag innerSlope = ShapeFlags.InnerSlope();
    private readonly Flag innerRadius =
        new("--inner-radius", "X",
            "Cut the profile below this radius, in units of each halo's scale radius.");

    public SatelliteProfileFlags(Command command)
    {
        shape.AddTo(command);
        Array.ForEach([innerSlope, innerRadius], command.Add);
    }

    public bool IsGiven(ParseResult call) => shape.Profile.IsGiven(call) || shape.Table.IsGiven(call);

    /// <summary>The satellites' profile, or null for NFW.</summary>
    /// <param name="call">What the user typed.</param>
    /// <param name="decimalMark">The decimal mark of the profile's table, if the user gave one.</param>
    /// <param name="spareAlpha">--alpha, if it is given and no HOD takes it.</param>
    public SatelliteProfile? Read(ParseResult call, char? decimalMark, Flag? spareAlpha)
    {
        (string? name, string? path) = (shape.Profile.Choice(call), shape.Table.Text(call));
        if (path is null)
        {
            shape.RequireNoTableFlags(call);
        }

        if (name is null && path is null)
        {
            return Array.Find([innerSlope, innerRadius, .. shape.Parameters], flag => flag.IsGiven(call)) is { } stray
                ? throw new UsageException($"{stray.Name} needs --profile or --profile-table.")
                : null;
        }

        RequireOneProfile(call, name, path);
        ProfileOptions options = shape.Read(flag => flag.Number(call)) with
        {
            Alpha = spareAlpha is not null && shape.Alpha.IsGiven(call)
                ? throw new UsageException("with no --hod, --alpha and --profile-alpha mean the same. Give only one.")
                : (spareAlpha ?? shape.Alpha).Number(call),
            InnerSlope = innerSlope.Number(call),
            InnerRadius = innerRadius.Number(call),
        };
        if (path is null)
        {
            return new(Guard(() => new(name!, options with { Unbounded = true })), null);
        }

        ProfileTable table = shape.ReadTable(call, "populate", decimalMark);
        if (table.HasRadiusUnit)
        {
            throw new UsageException(
                $"the radii of {table.Name} have a unit, but here they must be pure numbers: multiples of each "
                + "halo's scale radius.");
        }

        RadialProfile profile = Guard(() => table.Fit(options));
        return new(profile, new(path, table, profile));
    }

    private static RadialProfile Guard(Func<RadialProfile> make)
    {
        try
        {
            return UsageException.Guard(make);
        }
        catch (UsageException error) when (error.Message.StartsWith("--alpha", StringComparison.Ordinal))
        {
            throw new UsageException($"--profile-{error.Message[2..]}");
        }
    }

    private static void RequireOneProfile(ParseResult call, string? name, string? path)
    {
        string? fault =
            name is not null && path is not null ? "--profile-table does not go with --profile. Give one of them."
            : name is "tapered_nfw"
                ? "tapered_nfw has one concentration, but each halo has its own. Use nfw with --cutoff-radius."
            : PointFlags.AsksForHalley(call) ? "--method halley is only for NFW. Leave it out, for table32."
            : null;
        if (fault is not null)
        {
            throw new UsageException(fault);
        }
    }
}
