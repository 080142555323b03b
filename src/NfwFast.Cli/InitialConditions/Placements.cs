using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Puts each halo where its row says: by coordinates, or on a Kepler orbit.</summary>
internal static class Placements
{
    private const string Orbit = "separation, pericentre and eccentricity";

    private static readonly string[] Coordinates = ["x", "y", "z", "vx", "vy", "vz"];
    private static readonly string[] Elements = ["separation", "pericentre", "eccentricity"];

    public static string[] Columns => [.. Coordinates, .. Elements];

    public static bool HasOrbit(Halo halo) => Elements.Any(halo.Row.Cells.ContainsKey);

    public static Halo[] Apply(Halo[] haloes) =>
        haloes.Any(HasOrbit) ? OnOrbit(haloes) : Array.ConvertAll(haloes, AtCoordinates);

    private static Halo AtCoordinates(Halo halo)
    {
        double Read(string column) => (halo.Row.Cell(column) ?? 0) is var value && Math.Abs(value) <= 1e30
            ? value
            : throw halo.Row.Fault($"{column} must be from -1e30 to 1e30; it is {value}.");
        return halo with { Placement = new((Read("x"), Read("y"), Read("z")), (Read("vx"), Read("vy"), Read("vz"))) };
    }

    private static Halo[] OnOrbit(Halo[] haloes)
    {
        if (haloes is not [var first, var second] || HasOrbit(first))
        {
            throw haloes.First(HasOrbit).Row.Fault($"only the second row of a table of two can give {Orbit}.");
        }

        // Tables often have zeros for cells that are not used.
        bool IsPlaced(Halo halo) => Coordinates.Any(column => halo.Row.Cell(column) is not (null or 0));
        if (Array.Find(haloes, IsPlaced) is { } placed)
        {
            throw placed.Row.Fault("the orbit places both haloes, so leave x, y, z, vx, vy and vz empty.");
        }

        double Read(string column) =>
            second.Row.Cell(column) ?? throw second.Row.Fault($"an orbit needs {Orbit}, and {column} is missing.");
        (double separation, double pericentre) = (Read("separation"), Read("pericentre"));
        double eccentricity = Read("eccentricity");
        KeplerOrbit orbit = second.Row.Guard(
            () => new KeplerOrbit(first.TotalMass, second.TotalMass, separation, pericentre, eccentricity));
        return [first with { Placement = orbit.First }, second with { Placement = orbit.Second }];
    }
}
