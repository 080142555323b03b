using System.Runtime.InteropServices;

namespace NfwFast;

/// <summary>
/// A function of one or two columns, applied to at most one <see cref="Tile"/> of whole pairs of vectors.
/// </summary>
internal interface IKernel
{
    /// <summary>
    /// Must allow <paramref name="result"/> to be either input. A kernel of one column gets an empty parameter.
    /// </summary>
    void Apply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> parameter, Span<double> result)
        where T : struct, ILanes<T>;
}

/// <summary>Applies a kernel to spans of any length, so that the tail goes through the same code as the rest.</summary>
internal static class Elementwise
{
    /// <summary>destination[i] = kernel(x[i], parameter[i]).</summary>
    public static unsafe void Map<TKernel>(
        TKernel kernel,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> parameter,
        Span<double> destination,
        Execution execution)
        where TKernel : struct, IKernel
    {
        Require.SameOrApart(x, destination);
        fixed (double* xs = x, parameters = parameter, results = destination)
        {
            Pinned<double> column = new(xs, x.Length), second = new(parameters, parameter.Length);
            var job = new Job<TKernel, double>(kernel, column, default, 0, second, new(results, destination.Length));
            Driver.Run(job, destination.Length, execution);
        }
    }

    /// <summary>
    /// destination[i] = kernel(uniform number start + i of the stream, parameter[i]), as a double or a float.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe void Draw<TKernel, TResult>(
        TKernel kernel,
        RandomStream random,
        long start,
        ReadOnlySpan<double> parameter,
        Span<TResult> destination,
        Execution execution)
        where TKernel : struct, IKernel
        where TResult : unmanaged
    {
        Require.Start(start, destination.Length);
        fixed (double* parameters = parameter)
        fixed (TResult* results = destination)
        {
            var job = new Job<TKernel, TResult>(
                kernel, default, random, start, new(parameters, parameter.Length), new(results, destination.Length));
            Driver.Run(job, destination.Length, execution);
        }
    }

    /// <summary>The same, with the uniforms of any generator, on the calling thread.</summary>
    public static void Draw<TKernel, TResult>(
        TKernel kernel, Random random, ReadOnlySpan<double> parameter, Span<TResult> destination)
        where TKernel : struct, IKernel
        where TResult : unmanaged
    {
        ArgumentNullException.ThrowIfNull(random);
        Span<double> tile = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        for (int first = 0, count; first < destination.Length; first += count)
        {
            count = Math.Min(Tile.Length, destination.Length - first);
            Span<double> values = tile[..count];
            foreach (ref double value in values)
            {
                value = random.NextDouble();
            }

            Map(kernel, values, parameter.IsEmpty ? default : parameter.Slice(first, count), values, Execution.Serial);
            Deliver(values, destination.Slice(first, count));
        }
    }

    /// <summary>Copies doubles, or rounds them to floats.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Deliver<TResult>(ReadOnlySpan<double> values, Span<TResult> destination)
        where TResult : unmanaged
    {
        if (typeof(TResult) == typeof(float))
        {
            Precision.ToSingle(values, MemoryMarshal.Cast<TResult, float>(destination));
        }
        else
        {
            values.CopyTo(MemoryMarshal.Cast<TResult, double>(destination));
        }
    }

    /// <summary>Takes x from the column, or from the stream if there is no column.</summary>
    [method: MethodImpl(Jit.Inline)]
    private struct Job<TKernel, TResult>(
        TKernel kernel,
        Pinned<double> column,
        RandomStream random,
        long start,
        Pinned<double> parameters,
        Pinned<TResult> results) : IJob
        where TKernel : struct, IKernel
        where TResult : unmanaged
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)]);
            Span<double> xTile = scratch.Take(), parameterTile = scratch.Take();
            var cursor = new StreamCursor(random, start + first);
            for (int i = first, end = first + count, n; i < end; i += n)
            {
                scoped ReadOnlySpan<double> x;
                if (column.Length > 0)
                {
                    n = Math.Min(Tile.Length, end - i);
                    x = Tile.Pad<T>(column.Slice(i, n), xTile);
                }
                else
                {
                    n = cursor.Read<T>(xTile, end - i);
                    x = Tile.PadInPlace<T>(xTile, n);
                }

                ReadOnlySpan<double> parameter = Tile.Pad<T>(parameters.Slice(i, n), parameterTile);
                Span<TResult> result = results.Slice(i, n);
                if (typeof(TResult) == typeof(double) && x.Length == n)
                {
                    kernel.Apply<T>(x, parameter, MemoryMarshal.Cast<TResult, double>(result));
                }
                else
                {
                    kernel.Apply<T>(x, parameter, xTile[..x.Length]);
                    Deliver(xTile[..n], result);
                }
            }
        }
    }
}
