using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>What became of an orbit.</summary>
/// <param name="Description">For the summary.</param>
/// <param name="Warning">Null unless the bodies will not follow it.</param>
internal sealed record OrbitAccount(string Description, string? Warning);

/// <summary>The orbit that a member's row gives.</summary>
internal sealed record OrbitRow(int Member, RowOrigin Row, SatelliteOrbit Orbit);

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

    /// <summary>Replaces the placements of the first member, and of each that has an orbit about it.</summary>
    public static OrbitAccount[] Apply(List<SystemMember> members, List<OrbitRow> orbits)
    {
        if (orbits.Count == 0)
        {
            return [];
        }

        foreach ((int member, RowOrigin row, _) in orbits)
        {
            if (member == 0)
            {
                throw row.Fault("an orbit is about the first halo or galaxy, so that one cannot have one.");
            }

            if (members[0].Placement != default || members[member].Placement != default)
            {
                throw row.Fault("the orbit places both haloes, so leave x, y, z, vx, vy and vz empty.");
            }
        }

        var pairs = orbits.ConvertAll(one => one.Row.Guard(() => one.Orbit.Place(members[0], members[one.Member])));
        (members[0], SystemMember[] satellites) = SatelliteOrbit.Combine(pairs);
        foreach ((OrbitRow one, SystemMember satellite) in orbits.Zip(satellites))
        {
            members[one.Member] = satellite;
        }

        return [.. orbits.Zip(
            pairs, (one, pair) => Account(one, pair.Host, pair.Satellite, isAlone: orbits.Count == 1))];
    }

    private static OrbitAccount Account(OrbitRow given, SystemMember host, SystemMember satellite, bool isAlone)
    {
        (SatelliteOrbit orbit, string whose) = (given.Orbit, isAlone ? "" : $"{given.Row.Label}: ");
        string kind = orbit.Apocentre is null
            ? "Kepler's"
            : $"from {orbit.Apocentre} to {orbit.Pericentre} kpc in the first one's potential";
        string masses = $"{IcReport.MsunOrInfinite(host.TotalMass)} and {IcReport.Msun(satellite.TotalMass)} in all";
        return new($"{whose}{kind}, of {masses}", WarnOfOverlap(host, satellite, orbit)?.Insert(0, whose));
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
