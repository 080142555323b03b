using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What became of an orbit.</summary>
/// <param name="Description">For the summary.</param>
/// <param name="Warning">Null unless the bodies will not follow it.</param>
internal sealed record OrbitAccount(string Description, string? Warning);

/// <summary>Puts each member where its first row says: by coordinates, or on an orbit.</summary>
internal static class Placements
{
    public static Placement Coordinates(TableRow row)
    {
        double Read(string column) => row.Cell(column) ?? 0;
        return new((Read("x"), Read("y"), Read("z")), (Read("vx"), Read("vy"), Read("vz")));
    }

    /// <summary>Null if the row gives no orbit. Tables often have zeros in cells that are not used.</summary>
    public static SatelliteOrbit? Orbit(TableRow row)
    {
        double? NonZero(string column) => row.Cell(column) is 0 ? null : row.Cell(column);
        (double? separation, double? apocentre) = (NonZero("separation"), NonZero("apocentre"));
        bool isGiven = (separation ?? apocentre ?? NonZero("pericentre") ?? NonZero("eccentricity")) is not null;
        return isGiven ? new(row.Cell("pericentre"), apocentre, separation, row.Cell("eccentricity")) : null;
    }

    /// <summary>Replaces the placements of a table's two members.</summary>
    /// <param name="members">All of the table's.</param>
    /// <param name="member">The one whose row has the orbit.</param>
    /// <param name="row">That row.</param>
    /// <param name="orbit">Its orbit.</param>
    public static OrbitAccount Apply(List<SystemMember> members, int member, RowOrigin row, SatelliteOrbit orbit)
    {
        if (members is not [var host, var satellite] || member != 1)
        {
            throw row.Fault("only the second halo or galaxy of a table of two can give an orbit.");
        }

        if (members.Exists(one => one.Placement != default))
        {
            throw row.Fault("the orbit places both haloes, so leave x, y, z, vx, vy and vz empty.");
        }

        (members[0], members[1]) = row.Guard(() => orbit.Place(host, satellite));
        string kind = orbit.Apocentre is null
            ? "Kepler's"
            : $"from {orbit.Apocentre} to {orbit.Pericentre} kpc in the first one's potential";
        string masses = $"{IcReport.MsunOrInfinite(host.TotalMass)} and {IcReport.Msun(satellite.TotalMass)} in all";
        return new($"{kind}, of {masses}", WarnOfOverlap(members[0], members[1], orbit));
    }

    private static string? WarnOfOverlap(SystemMember host, SystemMember satellite, SatelliteOrbit orbit)
    {
        if (orbit.Overlap(host, satellite) is not var (size, least, most))
        {
            return null;
        }

        string fate = double.IsFinite(most)
            ? $"turns at {least:G4} and {most:G4} kpc"
            : $"passes at {least:G4} kpc and is not bound";
        return $"the Kepler orbit starts at {orbit.Separation} kpc, within the {size:G4} kpc that hold 90% of one "
            + $"halo, so the haloes do not act as points. In the first one's real potential, the second {fate}. "
            + "For an orbit in that potential, give apocentre in place of eccentricity";
    }
}
