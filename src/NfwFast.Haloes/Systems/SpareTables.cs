namespace NfwFast.Haloes;

/// <summary>Working space for a check, one for each thread, since a new one would cost more than the check.</summary>
internal static class SpareTables<TTables> where TTables : unmanaged
{
    [ThreadStatic]
    private static AlignedBox<TTables>? spare;

    public static ref TTables Value => ref (spare ??= new()).Value;
}
