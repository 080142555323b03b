namespace NfwFast.Haloes;

/// <summary>
/// One spherical part of a <see cref="Galaxy"/>, in kpc, Msun and km/s. Give it one of <see cref="TotalMass"/>,
/// <see cref="ScaleDensity"/>, <see cref="Mass"/> or <see cref="Vmax"/>. A table or a function needs none, and is then
/// in Msun/kpc³ or Msun.
/// </summary>
/// <param name="Profile">Its shape, with radii in kpc.</param>
public sealed record Component(RadialProfile Profile)
{
    /// <summary>All of its mass.</summary>
    public double? TotalMass { get; init; }

    /// <summary>The factor before the shape's formula, in Msun/kpc³.</summary>
    public double? ScaleDensity { get; init; }

    /// <summary>Its mass within <see cref="VirialRadius"/>, after any cut-off.</summary>
    public double? Mass { get; init; }

    /// <summary>It goes with <see cref="Mass"/>.</summary>
    public double? VirialRadius { get; init; }

    /// <summary>The greatest circular speed of its own mass, before any cut-off.</summary>
    public double? Vmax { get; init; }

    /// <summary>β at the centre, above −0.5 and up to 0.5. The default is 0.</summary>
    public double Anisotropy { get; init; }

    /// <summary>Orbits turn radial beyond it. The default is infinity, for none.</summary>
    public double AnisotropyRadius { get; init; } = double.PositiveInfinity;

    /// <summary>The fraction, from 0 to 1, of its retrograde particles that are turned prograde about z.</summary>
    public double Rotation { get; init; }

    /// <summary>
    /// The largest fraction of its mass that a negative distribution function may affect. The function is set to 0
    /// there, and a component that needs more is refused. The default is 1e-3.
    /// </summary>
    public double? MaxClippedFraction { get; init; }

    internal ComponentParameters AsParameters => new()
    {
        TotalMass = ProfileOptions.Number(TotalMass, "totalMass"),
        ScaleDensity = ProfileOptions.Number(ScaleDensity, "scaleDensity"),
        Mass = ProfileOptions.Number(Mass, "mass"),
        VirialRadius = ProfileOptions.Number(VirialRadius, "virialRadius"),
        Vmax = ProfileOptions.Number(Vmax, "vmax"),
        Anisotropy = Anisotropy,
        AnisotropyRadius = AnisotropyRadius,
        Rotation = Rotation,
        MaxClippedFraction = MaxClippedFraction is 0 ? double.Epsilon : MaxClippedFraction ?? 0,
    };
}
