namespace NfwFast.Catalogues;

/// <summary>The tool has threads of its own, so each of its calls to the library keeps to the calling one.</summary>
internal static class OneThread
{
    public static readonly ParallelOptions Only = new() { MaxDegreeOfParallelism = 1 };
}
