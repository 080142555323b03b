using System.Globalization;

namespace NfwFast.Haloes;

/// <summary>Rounds defaults to numbers that people can copy.</summary>
internal static class Digits
{
    public static double Two(double value) =>
        double.Parse(value.ToString("E1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The next smaller number of two significant digits.</summary>
    public static double NextBelow(double value) =>
        Two(value - Math.Pow(10, Math.Floor(Math.Log10(0.999 * value)) - 1));
}
