using System.Runtime.Intrinsics;

namespace NfwFast;

/// <summary>Applies the matrices of <see cref="Chebyshev"/>, with the same bits on any CPU.</summary>
internal static class Matrix
{
    /// <param name="columns">Each as long as the product. Those past the vector's length are left out.</param>
    /// <param name="vector">A factor for each column.</param>
    /// <param name="product">Its length is a multiple of four.</param>
    [MethodImpl(Jit.Loop)]
    public static void Multiply(ReadOnlySpan<double> columns, ReadOnlySpan<double> vector, Span<double> product)
    {
        columns = columns[..(vector.Length * product.Length)];
        for (int row = 0; row < product.Length; row += Vector256<double>.Count)
        {
            // The last columns of a series are the smallest, so they are added first.
            Vector256<double> sum = default;
            for (int j = vector.Length - 1; j >= 0; j--)
            {
                sum += Memory.Read<Vector256<double>, double>(columns, (j * product.Length) + row) * vector[j];
            }

            sum.CopyTo(product[row..]);
        }
    }
}
