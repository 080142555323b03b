// Written by tools/generators/quantile_ladder.py. Change that program, not this file.
namespace NfwFast;

/// <summary>Polynomials in single precision for x/s in s = √M(x), each with an even number of terms.</summary>
internal static class Ladder32
{
    /// <summary>For x ≤ 1.1. Relative error 2.7e-09; the terms cancel 1.00-fold.</summary>
    private static ReadOnlySpan<double> Terms8 =>
    [
        1.4142135589075318, 1.333334323742944, 1.0213307094001987, 0.6822757043968136,
        0.4031895127745209, 0.25651467927752397, 0.04541168493485447, 0.13867677795789055,
    ];

    /// <summary>For x ≤ 4.2. Relative error 1.6e-08; the terms cancel 1.05-fold.</summary>
    private static ReadOnlySpan<double> Terms10 =>
    [
        1.4142135459260012, 1.3333372588298908, 1.0212251050046743, 0.683702914556527,
        0.3936025246740414, 0.2936970982104384, -0.047279875742625876, 0.2966643218387074,
        -0.1732381825417073, 0.08945954305184192,
    ];

    /// <summary>For x ≤ 10.2. Relative error 3.1e-08; the terms cancel 1.18-fold.</summary>
    private static ReadOnlySpan<double> Terms12 =>
    [
        1.4142135869785146, 1.3333282540624682, 1.0215438767844924, 0.6794148105651501,
        0.4222521789634042, 0.1869148603810742, 0.18372482885875643, 0.01695191151129151,
        -0.02497614556960856, 0.12404650112171155, -0.07871634321271316, 0.026697112827402312,
    ];

    /// <summary>For x ≤ 21. Relative error 3.6e-08; the terms cancel 1.31-fold.</summary>
    private static ReadOnlySpan<double> Terms14 =>
    [
        1.414213545250469, 1.3333369836230207, 1.021253778035807, 0.6830164031415494,
        0.4005256818952162, 0.2574532611217738, 0.06106842283386859, 0.10471624480736567,
        0.02589262633603462, -0.01985130422706353, 0.014841988589700546, 0.020487432184097522,
        -0.016697551769782014, 0.005137700203327833,
    ];

    /// <summary>For x ≤ 51. Relative error 6.7e-08; the terms cancel 1.71-fold.</summary>
    private static ReadOnlySpan<double> Terms16 =>
    [
        1.4142135662899706, 1.333331665543541, 1.02145239080159, 0.6803434999217386,
        0.4177240255937217, 0.19778125974936783, 0.17613613696609712, -0.007987778862528779,
        0.05093077788485592, 0.026514954492118895, -0.007875723223945297, -0.0039240891210242865,
        0.00609432359944124, 0.003045954931199395, -0.003299535910702481, 0.0009138384764766987,
    ];

    /// <summary>The shortest polynomial that reaches x, lowest power first, or none.</summary>
    public static ReadOnlySpan<double> Reaching(double x) => x switch
    {
        <= 1.1 => Terms8,
        <= 4.2 => Terms10,
        <= 10.2 => Terms12,
        <= 21 => Terms14,
        <= 51 => Terms16,
        _ => [],
    };
}
