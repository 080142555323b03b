namespace NfwFast.Haloes;

/// <summary>Gathers the <see cref="HaloStatistics"/> of any number of haloes. Their order does not matter.</summary>
public sealed class HaloSample
{
    private readonly StrongBox<HaloTally> tally = new();

    /// <summary>Adds a halo. It allocates nothing.</summary>
    /// <param name="centre">In any one unit.</param>
    /// <param name="radius">In the same unit.</param>
    /// <param name="concentration">Its own.</param>
    /// <param name="mass">In Msun or Msun/h; 0 if it is not known.</param>
    /// <param name="radiusOfMass">The radius that holds that mass, in comoving kpc or kpc/h; 0 if not known.</param>
    /// <param name="scaleFactor">Of its epoch.</param>
    [MethodImpl(Jit.Inline)]
    public void Add(
        (double X, double Y, double Z) centre, double radius, double concentration, double mass, double radiusOfMass,
        double scaleFactor) => tally.Value.Add(centre, radius, concentration, mass, radiusOfMass, scaleFactor);

    /// <summary>A median that cannot be formed is NaN.</summary>
    public HaloStatistics Statistics() => tally.Value.Statistics();
}
