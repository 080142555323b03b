namespace NfwFast.Native;

/// <summary>results[i] = kernel(values[i], column[i]), where the column may be null.</summary>
internal readonly unsafe struct Mapping<TKernel>(TKernel kernel, double* column, double* values, double* results)
    : ISlices
    where TKernel : unmanaged, IKernel
{
    public void Run(long first, int count)
    {
        ReadOnlySpan<double> parameter = column is null ? [] : new Span<double>(column + first, count);
        Span<double> x = new(values + first, count), y = new(results + first, count);
        Elementwise.Map(kernel, x, parameter, y, Execution.Serial);
    }
}
