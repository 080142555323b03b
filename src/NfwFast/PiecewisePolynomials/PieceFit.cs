using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast;

/// <summary>The Chebyshev series of a function on one of some <see cref="Pieces"/>.</summary>
internal struct PieceFit
{
    public readonly double Start, Width;
    private InlineArray8<double> series;

    public PieceFit(Pieces pieces, int piece)
    {
        Start = pieces.Start(piece);
        Width = pieces.Start(piece + 1) - Start;
    }

    /// <summary>Where <see cref="Interpolate"/> needs the function, ascending.</summary>
    public readonly Eight Nodes { [MethodImpl(Jit.Inline)] get => At(Chebyshev.PieceNodes); }

    /// <summary>Where <see cref="IsWithin"/> needs it.</summary>
    public readonly Eight Checks { [MethodImpl(Jit.Inline)] get => At(Chebyshev.PieceChecks); }

    [MethodImpl(Jit.Loop)]
    public void Interpolate(ReadOnlySpan<double> values)
    {
        // Without their common part, the values leave less rounding in the high terms.
        Span<double> differences = stackalloc double[Eight.Count];
        double common = values[Eight.Count / 2];
        (Eight.Load(values, 0) - common).Store(differences, 0);
        Matrix.Multiply(Chebyshev.PieceToSeries, differences, series);
        series[0] += common;
    }

    /// <summary>Writes a row of a table. Floats take the first half of the series.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Write<TReal>(Span<TReal> row)
    {
        Span<double> powers = stackalloc double[Eight.Count];
        Matrix.Multiply(Chebyshev.PieceToPowers, series[..row.Length], powers);
        double perWidth = 1 / Width, factor = 1;
        for (int k = 0; k < row.Length; k++, factor *= perWidth)
        {
            row[k] = Precision.To<TReal>(powers[k] * factor);
        }
    }

    /// <summary>
    /// Whether a row, as it is stored, follows the function to a relative plus an absolute error. A NaN fails.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public readonly bool IsWithin<TReal>(
        ReadOnlySpan<TReal> row, ReadOnlySpan<double> exact, double tolerance, double absolute = 0)
    {
        Eight t = Checks - Start, fitted = 0, expected = Eight.Load(exact, 0);
        for (int k = row.Length - 1; k >= 0; k--)
        {
            fitted = (fitted * t) + Precision.ToDouble(row[k]);
        }

        return Eight.All(Binary64.Abs(fitted - expected) < (Binary64.Abs(expected) * tolerance) + absolute);
    }

    [MethodImpl(Jit.Inline)]
    private readonly Eight At(ReadOnlySpan<double> fractions) => Start + (Width * Eight.Load(fractions, 0));
}
