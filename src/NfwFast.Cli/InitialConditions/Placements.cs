using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The cells of a row that put its member on an orbit about the first.</summary>
internal sealed record OrbitCells(
    RowOrigin Row, double? Separation, double? Pericentre, double? Eccentricity, double? Apocentre);

/// <summary>What became of an orbit.</summary>
/// <param name="Description">For the summary.</param>
/// <param name="Warning">Null unless the bodies will not follow it.</param>
internal sealed record OrbitAccount(string Description, string? Warning);

/// <summary>Puts each member where its first row says: by coordinates, or on an orbit.</summary>
internal static class Placements
{
    private const string Orbits = "pericentre with apocentre, or pericentre with separation and eccentricity";

    /// <summary>Two members act as points only beyond the radius that holds this much of each.</summary>
    private const double PointLike = 0.9;

    public static Placement Coordinates(TableRow row)
    {
        double Read(string column) => row.Cell(column) ?? 0;
        return new((Read("x"), Read("y"), Read("z")), (Read("vx"), Read("vy"), Read("vz")));
    }

    /// <summary>Null if the row gives no orbit. Tables often have zeros in cells that are not used.</summary>
    public static OrbitCells? Orbit(TableRow row)
    {
        double? Length(string column) => row.Cell(column) is 0 ? null : row.Cell(column);
        bool isGiven =
            (Length("separation") ?? Length("pericentre") ?? Length("eccentricity") ?? Length("apocentre")) is not null;
        return !isGiven ? null : new(
            row.Origin, Length("separation"), row.Cell("pericentre"), row.Cell("eccentricity"), Length("apocentre"));
    }

    /// <summary>Replaces the placements of a table's two members.</summary>
    /// <param name="members">All of the table's.</param>
    /// <param name="member">The one whose row has the orbit.</param>
    /// <param name="orbit">Its cells.</param>
    /// <param name="isHostFixed">Whether the first member has no particles, and so cannot move.</param>
    public static OrbitAccount Apply(List<SystemMember> members, int member, OrbitCells orbit, bool isHostFixed)
    {
        if (members is not [var host, var satellite] || member != 1)
        {
            throw orbit.Row.Fault("only the second halo or galaxy of a table of two can give an orbit.");
        }

        if (members.Exists(one => one.Placement != default))
        {
            throw orbit.Row.Fault("the orbit places both haloes, so leave x, y, z, vx, vy and vz empty.");
        }

        double hostMass = isHostFixed ? double.PositiveInfinity : host.TotalMass;
        (Placement first, Placement second) = orbit.Row.Guard(() => Start(host, hostMass, satellite.TotalMass, orbit));
        (members[0], members[1]) = (host with { Placement = first }, satellite with { Placement = second });
        string masses = $"{IcReport.Msun(host.TotalMass)} and {IcReport.Msun(satellite.TotalMass)} in all";
        return orbit.Apocentre is null
            ? new($"Kepler's, of {masses}", Overlap(members[0], members[1], hostMass, orbit))
            : new($"from {orbit.Apocentre} to {orbit.Pericentre} kpc in the first one's potential, of {masses}", null);
    }

    private static (Placement, Placement) Start(
        SystemMember host, double hostMass, double satelliteMass, OrbitCells cells)
    {
        double Read(double? cell, string column) =>
            cell ?? throw cells.Row.Fault($"an orbit needs {Orbits}, and {column} is missing.");
        double pericentre = Read(cells.Pericentre, "pericentre");
        if (cells.Apocentre is { } apocentre)
        {
            var orbit = cells.Eccentricity is null or 0
                ? new HaloOrbit(host.Potential, hostMass, satelliteMass, apocentre, pericentre, cells.Separation)
                : throw cells.Row.Fault("apocentre and eccentricity each fix the orbit. Leave one of them empty.");
            return (orbit.First, orbit.Second);
        }

        // About a fixed host, the satellite moves as one with no mass would.
        (double separation, double eccentricity) =
            (Read(cells.Separation, "separation"), Read(cells.Eccentricity, "eccentricity"));
        bool isFixed = double.IsInfinity(hostMass);
        var kepler =
            new KeplerOrbit(host.TotalMass, isFixed ? 1e-60 : satelliteMass, separation, pericentre, eccentricity);
        return (isFixed ? default : kepler.First, kepler.Second);
    }

    private static string? Overlap(SystemMember host, SystemMember satellite, double hostMass, OrbitCells cells)
    {
        double size = Math.Max(host.RadiusHolding(PointLike), satellite.RadiusHolding(PointLike));
        if (cells.Separation >= size)
        {
            return null;
        }

        (double least, double most) =
            HaloOrbit.TurningPoints(host.Potential, hostMass, satellite.TotalMass, host.Placement, satellite.Placement);
        string fate = double.IsFinite(most)
            ? $"turns at {least:G4} and {most:G4} kpc"
            : $"passes at {least:G4} kpc and is not bound";
        return $"the Kepler orbit starts at {cells.Separation} kpc, within the {size:G4} kpc that hold 90% of one "
            + $"halo, so the haloes do not act as points. In the first one's real potential, the second {fate}. "
            + "For an orbit in that potential, give apocentre in place of eccentricity";
    }
}
