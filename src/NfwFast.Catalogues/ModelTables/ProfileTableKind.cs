using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>The header of a profile's table. The names that the user picked count as known ones.</summary>
internal sealed partial class ProfileTableKind(ProfileColumns? picked) : ModelTableKind(
    column => picked?.Names(column) == true ? column.Key : RoleOf(column),
    leastKnownColumns: picked?.Named is 1 ? 1 : 2,
    mayLackHeader: true)
{
    public const string Radius = "radius", Density = "density", Mass = "mass";

    public static string? RoleOf(ColumnName column) => column.Key switch
    {
        "r" or "rad" or "radius" or "radii" => Radius,
        "rho" or "ρ" or "dens" or "density" or "densities" or "rhor" => Density,
        "m" or "mass" or "masses" or "menc" or "menclosed" or "enclosedmass" or "cumulativemass" or "m<r" or "mr" =>
            Mass,
        _ => null,
    };

    /// <summary>
    /// A title can put its words in any order. So an unknown entry counts as a name only after the radius and the
    /// values, unless it has a unit or the user picked the columns.
    /// </summary>
    public override bool IsHeaderComment(ColumnName[] names, int columns)
    {
        ColumnName[] entries = [.. names.Where(name => name.Key is not "")];
        bool IsName(ColumnName name) => RoleOf(name) is not null || name.UnitText is not null
            || name.Key is "i" or "id" or "index" or "bin" or "n" or "npart" or "count" or "rmin" or "rmax";
        bool startsInOrder = entries is [var first, var second, ..] && RoleOf(first) is Radius
            && RoleOf(second) is Density or Mass;
        return entries.Length == columns && (picked?.Named > 0 || startsInOrder || Array.TrueForAll(entries, IsName));
    }

    public override bool IsListItem(string line) => ListItem().IsMatch(line);

    /// <summary>Such as "2) Radius" or "7-35: Abundances".</summary>
    [GeneratedRegex(@"^\s*[0-9]+(-[0-9]+)?[).:]\s+\p{L}{2}")]
    private static partial Regex ListItem();
}
