namespace NfwFast.Haloes;

/// <summary>
/// The large blocks behind one shape's tables. They pass on to a later shape, because new pages from the system cost
/// nearly as much as filling them does.
/// </summary>
internal sealed class TableMemory
{
    private readonly Dictionary<(Type, int), object> blocks = [];

    /// <summary>Working space for checks, whose tables are thrown away.</summary>
    [field: ThreadStatic]
    public static TableMemory OfThisThread => field ??= new();

    /// <summary>Gives a block of a type. It is not cleared, so it may hold the tables of an earlier shape.</summary>
    /// <param name="slot">Tells blocks of one type apart.</param>
    public TBlock Take<TBlock>(int slot = 0) where TBlock : class, new() =>
        (TBlock)(blocks.GetValueOrDefault((typeof(TBlock), slot)) ?? (blocks[(typeof(TBlock), slot)] = new TBlock()));
}
