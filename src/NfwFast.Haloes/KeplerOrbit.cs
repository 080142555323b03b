namespace NfwFast.Haloes;

/// <summary>Where a body is, and how it moves.</summary>
/// <param name="Position">In kpc.</param>
/// <param name="Velocity">In km/s.</param>
public readonly record struct Placement(
    (double X, double Y, double Z) Position, (double X, double Y, double Z) Velocity)
{
    /// <summary>A body that has a fraction of a relative motion along x and y.</summary>
    internal static Placement OfFraction(double fraction, double separation, double radial, double tangential) =>
        new((fraction * separation, 0, 0), (fraction * radial, fraction * tangential, 0));

    /// <summary>The largest size of a component.</summary>
    internal static double Largest((double X, double Y, double Z) vector) =>
        Math.Max(Math.Abs(vector.X), Math.Max(Math.Abs(vector.Y), Math.Abs(vector.Z)));
}

/// <summary>
/// Two point masses that approach each other, with their centre of mass at rest at the origin. They start on the x
/// axis, with the second on its positive side, and turn anticlockwise in the x–y plane.
/// </summary>
public readonly struct KeplerOrbit
{
    /// <summary>Places the bodies.</summary>
    /// <param name="firstMass">In Msun.</param>
    /// <param name="secondMass">In Msun.</param>
    /// <param name="separation">In kpc, from the pericentre up to any apocentre.</param>
    /// <param name="pericentre">In kpc. 0 is a head-on fall from infinity, and needs an eccentricity of 1.</param>
    /// <param name="eccentricity">0 for a circle, 1 for a parabola, and above 1 for a hyperbola.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such orbit. The message says why.</exception>
    public KeplerOrbit(
        double firstMass, double secondMass, double separation, double pericentre, double eccentricity) =>
        Refusal.ThrowIfAny(Find(firstMass, secondMass, separation, pericentre, eccentricity, out this));

    private KeplerOrbit(Placement first, Placement second) => (First, Second) = (first, second);

    /// <summary>The first body.</summary>
    public Placement First { get; }

    /// <summary>The second body.</summary>
    public Placement Second { get; }

    internal static Refusal? Find(
        double firstMass, double secondMass, double separation, double pericentre, double eccentricity,
        out KeplerOrbit orbit)
    {
        double mass = firstMass + secondMass, latusRectum = pericentre * (1 + eccentricity);
        double tangential = Math.Sqrt(Gravity.G * mass * latusRectum) / separation;

        // In factors that vanish at the pericentre and at the apocentre, so that nothing cancels between them.
        double pastPericentre = separation - pericentre;
        double separationOverAxis = eccentricity == 1 ? 0 : (1 - eccentricity) * separation / pericentre;
        double shortOfApocentre = 1 + eccentricity - separationOverAxis;
        double radial = -Math.Sqrt(Gravity.G * mass * pastPericentre * Math.Max(shortOfApocentre, 0)) / separation;

        Placement Body(double fraction) => Placement.OfFraction(fraction, separation, radial, tangential);
        orbit = new(Body(-secondMass / mass), Body(firstMass / mass));
        return Refusal.Outside(firstMass, 1e-60, 1e60, nameof(firstMass), "from 1e-60 to 1e60 Msun")
            ?? Refusal.Outside(secondMass, 1e-60, 1e60, nameof(secondMass), "from 1e-60 to 1e60 Msun")
            ?? Refusal.Outside(separation, 1e-60, 1e60, nameof(separation), "from 1e-60 to 1e60 kpc")
            ?? Refusal.Outside(eccentricity, 0, 1e60, nameof(eccentricity), "from 0 to 1e60")
            ?? CheckApsides(separation, pericentre, eccentricity);
    }

    private static Refusal? CheckApsides(double separation, double pericentre, double eccentricity)
    {
        const string Closest = "from 0 to the separation, since it is the closest approach";
        const string HeadOn = "1 if the pericentre is 0, since every head-on orbit has that";
        const string Farthest = "at most the apocentre of this bound orbit, pericentre * (1 + e) / (1 - e)";
        double apocentre = eccentricity < 1 ? pericentre * (1 + eccentricity) / (1 - eccentricity) : double.MaxValue;
        return Refusal.Outside(pericentre, 0, separation, nameof(pericentre), Closest)
            ?? (pericentre == 0 && eccentricity != 1 ? new(nameof(eccentricity), HeadOn, eccentricity)
                : separation > apocentre * (1 + 1e-12) ? new(nameof(separation), Farthest, separation, Hint: apocentre)
                : null);
    }
}
