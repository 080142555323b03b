namespace NfwFast.Haloes;

/// <summary>How the points of a catalogue relate to their haloes.</summary>
public sealed record PopulationOptions
{
    /// <summary>The side of a periodic box: points are wrapped into [0, BoxSize). The default, 0, means no box.</summary>
    public double BoxSize { get; init; }

    /// <summary>The radius that the points reach, in virial radii, from 1e-6 to 1e6. The default is 1.</summary>
    public double OuterRadius { get; init; } = 1;

    /// <summary>
    /// The points' concentration over the halo's, from 1e-6 to 1e6. The default is 1.
    /// The dispersion stays the halo's own, taken at the radius that each point gets.
    /// </summary>
    public double ConcentrationBias { get; init; } = 1;

    /// <summary>The points' dispersion over the Jeans dispersion, from 0 to 1e6. The default is 1.</summary>
    public double VelocityBias { get; init; } = 1;

    /// <summary>The catalogue's unit of length in kpc: 1000 for Mpc or Mpc/h. Velocities need it, and it has no default.</summary>
    public double? KpcPerUnit { get; init; }

    /// <summary>The factor a that turns the catalogue's comoving lengths into physical ones. The default is 1.</summary>
    public double ScaleFactor { get; init; } = 1;

    internal Settings Settings => new(BoxSize, OuterRadius, ConcentrationBias, VelocityBias, KpcPerUnit ?? 0, ScaleFactor);
}
