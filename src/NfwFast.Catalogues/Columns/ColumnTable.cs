using System.Text.Json;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>What a column means. In snake case, these are the names by which a user maps columns.</summary>
internal enum Role
{
    Id, X, Y, Z, Vx, Vy, Vz, Rvir, Mvir, Concentration, Rs, Pid, IsHost, IsSubhalo, Scale, Redshift,
    BToA, CToA, Ax, Ay, Az, Count,
}

/// <summary>All that holds for a role in any format.</summary>
/// <param name="Role">The role.</param>
/// <param name="Spellings">Its names in a table of unknown origin, the likeliest first. ? stands for the axis.</param>
/// <param name="Range">That of a real number, after conversion; null for a whole number or a flag.</param>
/// <param name="Quantity">Null if it has no unit.</param>
internal sealed record ColumnKind(Role Role, string[] Spellings, ValueRange? Range = null, Quantity? Quantity = null)
{
    /// <summary>0 to 2 for a part of a vector.</summary>
    public int? Axis { get; init; }

    /// <summary>Further names, which are tried after the spellings.</summary>
    public Regex? Pattern { get; init; }

    /// <summary>A name that could mean something else, and so is tried last.</summary>
    public string? AmbiguousSpelling { get; init; }

    public string Name => JsonNamingPolicy.SnakeCaseLower.ConvertName(Role.ToString());
}

/// <summary>The one table of columns. A new one is a role, an entry here, and its use.</summary>
internal static partial class ColumnTable
{
    public const int Length = (int)Role.Count + 1;

    /// <summary>These are inside the sampler's ranges, and fit a float even at the largest outer radius.</summary>
    public static readonly ValueRange Finite = new(-1e30, 1e30, "from -1e30 to 1e30");

    /// <inheritdoc cref="Finite"/>
    public static readonly ValueRange Positive = new(1e-30, 1e30, "from 1e-30 to 1e30");

    /// <summary>In the order of the roles.</summary>
    public static readonly ColumnKind[] All =
    [
        new(Role.Id, ["id", "haloid", "rockstarid", "bdmid"]),
        .. Vector(Role.X, ["?", "?c", "pos?", "?pos", "position?", "halo?"], Quantity.Position),
        .. Vector(Role.Vx, ["v?", "v?c", "vel?", "?vel", "velocity?", "halov?"], Quantity.Velocity),
        new(Role.Rvir, ["rvir", "virialradius"], Positive, Quantity.Radius) { AmbiguousSpelling = "radius" },
        new(Role.Mvir, ["mvir", "virialmass"], Positive, Quantity.Mass) { AmbiguousSpelling = "mass" },
        new(Role.Concentration, ["concentration", "conc", "cnfw", "nfwconc"], HaloRanges.Concentration)
        {
            AmbiguousSpelling = "c",
        },
        new(Role.Rs, ["rs", "scaleradius", "rscale"], Positive, Quantity.Radius),
        new(Role.Pid, ["pid", "upid", "hosthalo"]) { Pattern = AnyParent() },
        new(Role.IsHost, []) { Pattern = IsHost() },
        new(Role.IsSubhalo, []) { Pattern = IsSubhalo() },
        new(Role.Scale, ["scale", "scalefactor", "aexp", "expansionfactor"], HaloRanges.ScaleFactor),
        new(Role.Redshift, ["redshift", "zred", "zsnap"]) { AmbiguousSpelling = "z" },
        new(Role.BToA, ["btoa"], Finite),
        new(Role.CToA, ["ctoa"], Finite),
        .. Vector(Role.Ax, ["a?", "axisa?", "ea?", "majoraxis?"], quantity: null),
        new(Role.Count, []),
    ];

    public static ColumnKind Of(Role role) => All[(int)role];

    /// <summary>The names of parents that surely hold IDs. A bare "host" may be true or false instead.</summary>
    [GeneratedRegex("id|index|halo$|parent$")]
    public static partial Regex ParentThatHoldsIds();

    private static IEnumerable<ColumnKind> Vector(Role first, string[] spellings, Quantity? quantity) =>
        Enumerable.Range(0, 3).Select(axis => new ColumnKind(first + axis, spellings, Finite, quantity)
        {
            Axis = axis,
        });

    /// <summary>Such as hostHaloID, parent_id, ID_host and host.</summary>
    [GeneratedRegex(
        "^(id|idx|index)?(of)?(halo)?(main|top|first|fof|ultimate|upper|direct)?(host|parent|uparent|upper)"
        + "(sub)?(halo|group|struct(ure)?)?(id|idx|ind|index|number|num|no|nr|row|flag)?$")]
    private static partial Regex AnyParent();

    [GeneratedRegex("^is(host|central|distinct|main|parent|field)(halo)?$")]
    private static partial Regex IsHost();

    /// <summary>SubhaloFlag is not one of them: in IllustrisTNG it is 1 for any real object.</summary>
    [GeneratedRegex("^(is(sub|subhalo|substructure|satellite)|subhalo|subflag)$")]
    private static partial Regex IsSubhalo();
}
