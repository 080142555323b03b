using System.Runtime.InteropServices;
using Eight = NfwFast.Pair<NfwFast.Lanes256<double>>;

namespace NfwFast;

/// <summary>
/// M(x) and its inverse as tables, which cover every NFW halo. They are fitted at their first use, in under a
/// millisecond, and last as long as the process. The row below each table is zero.
/// </summary>
internal static unsafe class NfwTables<TReal> where TReal : unmanaged
{
    public const double MostX = 1000;

    /// <summary>2⁻¹⁶ scale radii, and a mass of 2⁻³²: where the tables start.</summary>
    public const double LeastX = 1.0 / (1 << -XExponent), LeastMass = 1.0 / (1L << -MassExponent);

    private const int XExponent = -16, MassExponent = -32;

    /// <summary>Just above M(1000).</summary>
    private const double MostMass = 5.95;

    /// <summary>Native memory, since the C library cannot use the collector's.</summary>
    private static nint rows;

    /// <summary>The pieces of x, for the table of M.</summary>
    public static Pieces OfX { [MethodImpl(Jit.Inline)] get => new(XExponent, PieceBits: 4); }

    /// <summary>The pieces of m, for the table of x. It grows like eᵐ, so a cubic needs short pieces.</summary>
    public static Pieces OfMass
    {
        [MethodImpl(Jit.Inline)]
        get => new(MassExponent, PieceBits: typeof(TReal) == typeof(float) ? 5 : 4);
    }

    public static byte* Masses => OfX.Origin(Rows);

    public static byte* Radii => OfMass.Origin(Rows + (OfX.CountThrough(MostX) * Pieces.Terms<TReal>()));

    private static TReal* Rows => (TReal*)(Volatile.Read(ref rows) is not 0 and var made ? made : Make());

    /// <summary>
    /// Threads that come at once each make the same tables, and one set is kept. So none waits for a lock.
    /// </summary>
    private static nint Make()
    {
        int masses = OfX.CountThrough(MostX);
        int radii = OfMass.CountThrough(MostMass);
        int terms = Pieces.Terms<TReal>();
        var made = (TReal*)NativeMemory.AlignedAlloc((nuint)((masses + radii) * terms * sizeof(TReal)), alignment: 64);
        Fill(OfX, new(made, masses * terms), &MassWithin);
        Fill(OfMass, new(made + (masses * terms), radii * terms), &Quantile.RadiusEnclosing);
        if (Interlocked.CompareExchange(ref rows, (nint)made, 0) != 0)
        {
            NativeMemory.AlignedFree(made);
        }

        return rows;
    }

    private static void Fill(Pieces pieces, Span<TReal> table, delegate*<double, double> function)
    {
        int terms = Pieces.Terms<TReal>();
        Span<double> values = stackalloc double[Eight.Count];
        table[..terms].Clear();
        for (int piece = 1; piece < table.Length / terms; piece++)
        {
            var fit = new PieceFit(pieces, piece);
            fit.Nodes.Store(values, 0);
            foreach (ref double value in values)
            {
                value = function(value);
            }

            fit.Interpolate(values);
            fit.Write(table.Slice(piece * terms, terms));
        }
    }

    private static double MassWithin(double x) => Portable.Mass(x);
}
