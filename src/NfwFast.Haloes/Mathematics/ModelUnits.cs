namespace NfwFast.Haloes;

/// <summary>The units of a model that computes with G = 1, in Msun and kpc.</summary>
internal readonly record struct ModelUnits(double Mass, double Length)
{
    /// <summary>Of a potential or a squared speed, in (km/s)².</summary>
    public double Energy => Gravity.G * Mass / Length;
}
