namespace NfwFast;

/// <summary>The <see cref="FunctionTable"/>s of one C# object. Each is allocated when it is first needed.</summary>
internal sealed unsafe class FunctionTables(int count)
{
    private readonly AlignedBox<FunctionTable>?[] tables = new AlignedBox<FunctionTable>?[count];

    public double At<TFunction>(int index, TFunction function, double x) where TFunction : struct, ITabulated
    {
        double value = new FunctionLookup<TFunction>(Find(index), function).At(x);
        GC.KeepAlive(this);
        return value;
    }

    public void Map<TFunction>(
        int index, TFunction function, ReadOnlySpan<double> x, Span<double> destination, ParallelOptions? parallel)
        where TFunction : unmanaged, ITabulated
    {
        var lookup = new Only<FunctionLookup<TFunction>>(new(Find(index), function));
        Spans.Map(lookup, x, destination, Execution.From(parallel));
        GC.KeepAlive(this);
    }

    /// <summary>The table's pointer is valid while this object is alive.</summary>
    public FunctionTable* Find(int index) => (FunctionTable*)Unsafe.AsPointer(
        ref LazyInitializer.EnsureInitialized(ref tables[index], FunctionTable.Create).Value);
}
