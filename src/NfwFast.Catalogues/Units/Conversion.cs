namespace NfwFast.Catalogues;

/// <summary>From stored numbers to the unit that they are used in. Two scales keep a factor of 1000 exact.</summary>
internal readonly record struct Conversion(double Times, double Over, double APower, bool IsLogarithm = false)
{
    public static readonly Conversion None = new(1, 1, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double value, double scaleFactor)
    {
        value = IsLogarithm ? Math.Pow(10, value) : value;
        double scaled = Times == Over ? value : value * Times / Over;
        return APower == 0 ? scaled : scaled * Math.Pow(scaleFactor, APower);
    }

    /// <summary>The scale radius and the box are multiplied by this. Released results depend on that order.</summary>
    public double Factor(double scaleFactor) => Apply(1, scaleFactor);
}
