using System.Runtime.ExceptionServices;

namespace NfwFast.Haloes;

/// <summary>Set-up on several cores.</summary>
internal static class InParallel
{
    /// <summary>If several items fail, the first one's error is thrown, whatever the number of threads.</summary>
    public static TResult[] Map<TItem, TResult>(TItem[] items, int threads, Func<TItem, TResult> convert)
    {
        if (items.Length == 1 || threads == 1)
        {
            return [.. items.Select(convert)];
        }

        var results = new TResult[items.Length];
        var failures = new ExceptionDispatchInfo?[items.Length];
        Parallel.For(0, items.Length, new() { MaxDegreeOfParallelism = threads }, (i, loop) =>
        {
            try
            {
                results[i] = convert(items[i]);
            }
            catch (Exception error)
            {
                failures[i] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
