using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>
/// Stands for an option in a message, until the caller replaces it with its own spelling. The marks around each name
/// are control characters, which never survive in text that is quoted from a file.
/// </summary>
internal static partial class OptionName
{
    public const string
        AllHosts = Open + nameof(AllHosts) + Close,
        AllowRepeatedIds = Open + nameof(AllowRepeatedIds) + Close,
        BoxOrigin = Open + nameof(BoxOrigin) + Close,
        BoxSize = Open + nameof(BoxSize) + Close,
        Columns = Open + nameof(Columns) + Close,
        Concentration = Open + nameof(Concentration) + Close,
        Count = Open + nameof(Count) + Close,
        Decimal = Open + nameof(Decimal) + Close,
        HubbleConstant = Open + nameof(HubbleConstant) + Close,
        HubbleParameter = Open + nameof(HubbleParameter) + Close,
        IncludeSubhaloes = Open + nameof(IncludeSubhaloes) + Close,
        MassDefinition = Open + nameof(MassDefinition) + Close,
        NoVelocities = Open + nameof(NoVelocities) + Close,
        OmegaMatter = Open + nameof(OmegaMatter) + Close,
        ParticleMass = Open + nameof(ParticleMass) + Close,
        Redshift = Open + nameof(Redshift) + Close,
        RedshiftSpace = Open + nameof(RedshiftSpace) + Close,
        ScaleFactor = Open + nameof(ScaleFactor) + Close,
        SkipInvalid = Open + nameof(SkipInvalid) + Close,
        Strict = Open + nameof(Strict) + Close,
        PositionUnit = Open + nameof(PositionUnit) + Close,
        RadiusUnit = Open + nameof(RadiusUnit) + Close,
        MassUnit = Open + nameof(MassUnit) + Close;

    private const string Open = "\u0002", Close = "\u0003";

    public static string UnitOf(Quantity quantity) => $"{Open}{quantity}Unit{Close}";

    /// <param name="message">May name options.</param>
    /// <param name="spelling">Gives the caller's word for a name such as "MassUnit".</param>
    public static string Spell(string message, Func<string, string> spelling) =>
        Marked().Replace(message, match => spelling(match.Groups[1].Value));

    [GeneratedRegex($@"{Open}(\w+){Close}")]
    private static partial Regex Marked();
}
