namespace NfwFast.Catalogues;

/// <summary>A value, and where it came from, in words for the user.</summary>
internal sealed record Sourced<TValue>(TValue Value, string Source)
{
    public override string ToString() => $"{Value} ({Source})";
}

/// <summary>The sources that many values share.</summary>
internal static class Source
{
    public const string Comments = "the file's comments", Attributes = "the file's attributes";
    public const string Format = "the format's", Assumed = "assumed", AsPositions = "as the positions";

    public static Sourced<double>? From(this double? value, string source) =>
        value is { } known ? new(known, source) : null;
}
