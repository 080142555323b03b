namespace NfwFast;

/// <summary>Solves a small symmetric system that is positive definite.</summary>
internal static class Cholesky
{
    /// <summary>Returns the logarithm of the determinant, or NaN if rounding has made the matrix singular.</summary>
    /// <param name="matrix">Its lower triangle, by rows. The factor replaces it.</param>
    /// <param name="stride">From one row to the next.</param>
    /// <param name="vector">The right-hand side, which the solution replaces.</param>
    [MethodImpl(Jit.Loop)]
    public static double Solve(Span<double> matrix, int stride, Span<double> vector)
    {
        double logDeterminant = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            Span<double> row = matrix.Slice(i * stride, i + 1);
            for (int j = 0; j <= i; j++)
            {
                ReadOnlySpan<double> earlier = matrix.Slice(j * stride, j + 1);
                double rest = row[j] - Dot(row[..j], earlier);
                row[j] = j < i ? rest / earlier[j] : Math.Sqrt(rest);
            }

            vector[i] = (vector[i] - Dot(row[..i], vector)) / row[i];
            logDeterminant += row[i] > 0 ? 2 * Portable.LogOfAny(row[i]) : double.NaN;
        }

        for (int i = vector.Length - 1; i >= 0; i--)
        {
            vector[i] /= matrix[(i * stride) + i];
            for (int j = 0; j < i; j++)
            {
                vector[j] -= matrix[(i * stride) + j] * vector[i];
            }
        }

        return logDeterminant;
    }

    [MethodImpl(Jit.Inline)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
