namespace NfwFast.Haloes;

/// <summary>
/// The shape of a triaxial halo. The NFW radius is the semi-major axis of the ellipsoid through a point.
/// </summary>
public sealed class Ellipsoid
{
    /// <summary>Describes a shape and its orientation.</summary>
    /// <param name="bToA">The intermediate axis over the major, above 0 and at most 1.</param>
    /// <param name="cToA">The minor axis over the major, above 0 and at most <paramref name="bToA"/>.</param>
    /// <param name="majorAxis">A vector of any length along the major axis.</param>
    /// <param name="intermediateAxis">
    /// A vector whose part across the major axis lies along the intermediate one.
    /// By default it is the coordinate axis that is most nearly perpendicular to the major axis.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A ratio is out of its range, or a vector gives no direction.
    /// </exception>
    public Ellipsoid(
        double bToA,
        double cToA,
        (double X, double Y, double Z) majorAxis,
        (double X, double Y, double Z)? intermediateAxis = null)
    {
        Refusal.ThrowIfAny(Stretch.Create(bToA, cToA, majorAxis, intermediateAxis, out Stretch stretch));
        Stretch = stretch;
    }

    internal Stretch Stretch { get; }
}
