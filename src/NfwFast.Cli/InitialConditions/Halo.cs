using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>One halo of a run, as its row and the flags describe it.</summary>
/// <param name="Row">Its index is also the halo's random stream.</param>
/// <param name="Profile">Of its dark matter.</param>
/// <param name="RadiusOrigin">Where its virial radius came from, if it was derived.</param>
internal sealed record Halo(TableRow Row, EquilibriumProfile Profile, string? RadiusOrigin)
{
    /// <summary>Null if the bulge gets no particles.</summary>
    public required EquilibriumProfile? LiveBulge { get; init; }

    public required long BulgeParticles { get; init; }

    public required bool HasBlackHoleParticle { get; init; }

    public Placement Placement { get; init; }

    /// <summary>With the bulge and the black hole, in Msun.</summary>
    public double TotalMass =>
        Profile.TotalMass + (LiveBulge?.TotalMass ?? Profile.Options.BulgeMass) + Profile.Options.BlackHole;

    /// <summary>How far its centre is from the origin along any one axis, in kpc.</summary>
    public double Offset
    {
        get
        {
            (double x, double y, double z) = Placement.Position;
            return Math.Max(Math.Abs(x), Math.Max(Math.Abs(y), Math.Abs(z)));
        }
    }
}
