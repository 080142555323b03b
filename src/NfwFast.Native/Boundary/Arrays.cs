namespace NfwFast.Native;

/// <summary>The values that a call takes, if any, and where its results go.</summary>
internal unsafe struct Arrays : ISharedWithC
{
    /// <summary>Null for a sample.</summary>
    public Column* Values;
    public void* Results;
    public long ResultType;

    public readonly Column Arguments => Values is null ? default : *Values;

    public readonly Column Output =>
        ResultType == Column.Float32 ? Column.Of((float*)Results) : Column.Of((double*)Results);

    [MethodImpl(Jit.Inline)]
    public readonly Refusal? CheckKinds(Statistic function) =>
        Refusal.Outside((long)function, 0, (long)Statistic.LogCdf, "function", "an nfwfast_function")
        ?? Refusal.Outside(ResultType, Column.Float64, Column.Float32, "type", "NFWFAST_FLOAT64 or NFWFAST_FLOAT32");

    /// <summary>For the calls in which the caller describes the values and chooses the type of the results.</summary>
    public readonly Refusal? CheckStrided(Statistic function, long count)
    {
        const string TypeRule = "NFWFAST_FLOAT64 for any function but the quantile";
        return (function == Statistic.Quantile ? null : Refusal.Outside(ResultType, 0, Column.Float64, "type",
            TypeRule))
            ?? Region.CheckLayout("values", Arguments, count);
    }

    /// <summary>
    /// Refuses a missing array, a bad range of the stream, and any overlap but that of the same array.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly Refusal? Check(in Draw draw, ReadOnlySpan<Region> parameters)
    {
        ReadOnlySpan<Region> output = [new Region("out", Results, draw.Count, Output.ItemSize)];
        return Region.Check(draw.Count, output, parameters, inPlace: true)
            ?? (Values is null
                ? draw.CheckStart()
                : Region.Check(draw.Count, output, [Region.Of("values", *Values, draw.Count)], inPlace: true));
    }
}
