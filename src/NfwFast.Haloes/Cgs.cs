namespace NfwFast.Haloes;

/// <summary>This library's units in centimetres and grams, which is how simulation codes state theirs.</summary>
public static class Cgs
{
    /// <summary>The IAU's kiloparsec.</summary>
    public const double CentimetresPerKpc = 3.0856775814913673e21;

    /// <summary>The IAU's nominal solar GM, over CODATA 2018's G.</summary>
    public const double GramsPerMsun = 1.988409870698051e33;

    /// <summary>For velocities in km/s.</summary>
    public const double CentimetresPerKm = 1e5;
}
