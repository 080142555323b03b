using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>The keys by which columns are known, the likeliest first. In a vector's, ? stands for the axis.</summary>
internal static partial class Spellings
{
    public static readonly string[] Id = ["id", "haloid", "rockstarid", "bdmid"];
    public static readonly string[] Position = ["?", "?c", "pos?", "?pos", "position?", "halo?"];
    public static readonly string[] Velocity = ["v?", "v?c", "vel?", "?vel", "velocity?", "halov?"];
    public static readonly string[] MajorAxis = ["a?", "axisa?", "ea?", "majoraxis?"];
    public static readonly string[] ScaleRadius = ["rs", "scaleradius", "rscale"];
    public static readonly string[] Concentration = ["concentration", "conc", "cnfw", "nfwconc"];
    public static readonly string[] Parent = ["pid", "upid", "hosthalo"];
    public static readonly string[] Scale = ["scale", "scalefactor", "aexp", "expansionfactor"];
    public static readonly string[] Redshift = ["redshift", "zred", "zsnap"];

    /// <summary>Any other way to name a halo's parent: hostHaloID, parent_id, ID_host, host.</summary>
    [GeneratedRegex(
        "^(id|idx|index)?(of)?(halo)?(main|top|first|fof|ultimate|upper|direct)?(host|parent|uparent|upper)"
        + "(sub)?(halo|group|struct(ure)?)?(id|idx|ind|index|number|num|no|nr|row|flag)?$")]
    public static partial Regex AnyParent();

    /// <summary>A bare "host" may be true or false, so only these may mark a host by 0 or by its own ID.</summary>
    [GeneratedRegex("id|index|halo$|parent$")]
    public static partial Regex HoldsIds();

    [GeneratedRegex("^is(host|central|distinct|main|parent|field)(halo)?$")]
    public static partial Regex IsHost();

    [GeneratedRegex("^(is(sub|subhalo|substructure|satellite)|subhalo|sub(halo)?flag)$")]
    public static partial Regex IsSubhalo();
}
