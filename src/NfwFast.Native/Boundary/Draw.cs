namespace NfwFast.Native;

/// <summary>Which values of which stream a call wants, and on how many threads.</summary>
internal struct Draw : ISharedWithC
{
    public long Count;
    public ulong Seed, Stream;
    public long Start, Threads;

    public readonly RandomStream Random => new(Seed, Stream);

    public readonly Refusal? CheckStart() =>
        Require.IndicesExist(Start, Count) ? null : new("start", "at least 0, and keep each index below 2^63", Start);

    public readonly Refusal? Share<TWork>(TWork work, int chunk = Driver.Chunk) where TWork : unmanaged, ISlices =>
        Team.Share(work, Count, Threads, chunk);

    /// <summary>results[i] = kernel(arguments[i]), or with no arguments, of the stream's uniforms.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Refusal? Map<TChoice>(TChoice choice, Column arguments, Column results, int chunk = Driver.Chunk)
        where TChoice : unmanaged, IKernelChoice =>
        Share(new Mapping<TChoice>(choice, arguments, results, this), chunk);

    [MethodImpl(Jit.Inline)]
    public readonly Refusal? Map<TChoice>(TChoice choice, in Arrays arrays, int chunk = Driver.Chunk)
        where TChoice : unmanaged, IKernelChoice => Map(choice, arrays.Arguments, arrays.Output, chunk);

    /// <summary>results[i] = function(values[i]), from the function's table. It checks both arrays.</summary>
    public readonly unsafe Refusal? LookUp<TFunction>(
        FunctionTable* table, TFunction function, string valuesName, double* values, double* results)
        where TFunction : unmanaged, ITabulated =>
        Region.Check(Count, [Region.Of("out", results, Count)], [Region.Of(valuesName, values, Count)], inPlace: true)
        ?? Map(new Only<FunctionLookup<TFunction>>(new(table, function)), Column.Of(values), Column.Of(results));
}
