namespace NfwFast.Haloes;

/// <summary>
/// A point mass on a bound orbit in a host's own potential, with their centre of mass at rest at the origin. As in a
/// <see cref="KeplerOrbit"/>, they start on the x axis and turn anticlockwise in the x–y plane.
/// </summary>
/// <remarks>The host recoils, so the relative motion feels its potential times 1 + secondMass/firstMass.</remarks>
public readonly struct HaloOrbit
{
    /// <summary>Places the bodies.</summary>
    /// <param name="potential">The host's, in (km/s)² at a radius in kpc.</param>
    /// <param name="firstMass">The host's whole mass in Msun, or infinity for a host that is held fixed.</param>
    /// <param name="secondMass">In Msun.</param>
    /// <param name="apocentre">In kpc.</param>
    /// <param name="pericentre">From 0 to the apocentre.</param>
    /// <param name="separation">Where they start, approaching each other. By default it is the apocentre.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such orbit. The message says why.</exception>
    public HaloOrbit(
        Func<double, double> potential, double firstMass, double secondMass, double apocentre, double pericentre,
        double? separation = null)
    {
        ArgumentNullException.ThrowIfNull(potential);
        Refusal.ThrowIfAny(Find(new Given(potential), firstMass, secondMass, apocentre, pericentre, separation
            ?? apocentre, out this));
    }

    private HaloOrbit(Placement first, Placement second) => (First, Second) = (first, second);

    /// <summary>A potential that needs no allocation.</summary>
    internal interface IPotential
    {
        double At(double radius);
    }

    /// <summary>The host.</summary>
    public Placement First { get; }

    /// <summary>The point mass.</summary>
    public Placement Second { get; }

    /// <summary>The least and the largest separation of two bodies. An unbound pair's largest is infinite.</summary>
    /// <param name="potential">The host's, in (km/s)² at a radius in kpc.</param>
    /// <param name="firstMass">The host's whole mass in Msun, or infinity for a host that is held fixed.</param>
    /// <param name="secondMass">In Msun.</param>
    /// <param name="first">The host.</param>
    /// <param name="second">The point mass, which is not at the host's centre.</param>
    public static (double Pericentre, double Apocentre) TurningPoints(
        Func<double, double> potential, double firstMass, double secondMass, Placement first, Placement second)
    {
        ArgumentNullException.ThrowIfNull(potential);
        Triple<Scalar> x = Relative(first.Position, second.Position), v = Relative(first.Velocity, second.Velocity);
        double separation = Math.Sqrt(Dot(x, x)), recoil = 1 + (secondMass / firstMass);
        double radial = Dot(x, v) / separation, tangentialSquared = Math.Max(Dot(v, v) - (radial * radial), 0);
        bool IsReached(double radius) => Dot(v, v) + (2 * recoil * (potential(separation) - potential(radius)))
            >= tangentialSquared * Math.Pow(separation / radius, 2);

        double Turn(double beyond)
        {
            double reached = separation;
            for (int halving = 0; halving < 60; halving++)
            {
                double middle = Math.Sqrt(reached * beyond);
                (reached, beyond) = IsReached(middle) ? (middle, beyond) : (reached, middle);
            }

            return reached;
        }

        const double Far = 1e12;
        double pericentre = IsReached(separation / Far) ? 0 : Turn(separation / Far);
        return (pericentre, IsReached(separation * Far) ? double.PositiveInfinity : Turn(separation * Far));
    }

    internal static Refusal? Find<TPotential>(
        TPotential potential, double firstMass, double secondMass, double apocentre, double pericentre,
        double separation,
        out HaloOrbit orbit) where TPotential : struct, IPotential
    {
        const string Between = "from the pericentre to the apocentre, and above 0";
        orbit = default;
        Refusal? refusal =
            Refusal.Outside(firstMass, 1e-60, double.PositiveInfinity, nameof(firstMass), "at least 1e-60 Msun")
            ?? Refusal.Outside(secondMass, 0, 1e60, nameof(secondMass), "from 0 to 1e60 Msun")
            ?? Refusal.Outside(apocentre, 1e-60, 1e60, nameof(apocentre), "from 1e-60 to 1e60 kpc")
            ?? Refusal.Outside(pericentre, 0, apocentre, nameof(pericentre), "from 0 to the apocentre")
            ?? Refusal.Outside(separation, Math.Max(pericentre, 1e-60), apocentre, nameof(separation), Between);
        if (refusal is not null)
        {
            return refusal;
        }

        // The turning points of a near circle are moved apart, so that their potentials differ by more than rounding.
        const double LeastSpread = 1e-4;
        double middle = Math.Sqrt(apocentre * pericentre), recoil = 1 + (secondMass / firstMass);
        double inner = pericentre == 0 ? 0 : Math.Min(pericentre, middle / (1 + LeastSpread));
        double outer = Math.Max(apocentre, middle * (1 + LeastSpread));
        double momentumSquared = inner == 0
            ? 0
            : 2 * recoil * (potential.At(outer) - potential.At(inner))
                / ((1 / (inner * inner)) - (1 / (outer * outer)));
        double radialSquared = (2 * recoil * (potential.At(apocentre) - potential.At(separation)))
            - (momentumSquared * ((1 / (separation * separation)) - (1 / (apocentre * apocentre))));
        double radial = separation == pericentre ? 0 : -Math.Sqrt(Math.Max(radialSquared, 0));
        double tangential = Math.Sqrt(momentumSquared) / separation;
        Placement Body(double fraction) => Placement.OfFraction(fraction, separation, radial, tangential);
        orbit = new(Body(-secondMass / (firstMass + secondMass)), Body(1 / recoil));
        return double.IsFinite(radial + tangential) ? null : Refusal.Of(nameof(potential), "finite, and rise outwards");
    }

    private static Triple<Scalar> Relative((double X, double Y, double Z) from, (double X, double Y, double Z) to) =>
        new(to.X - from.X, to.Y - from.Y, to.Z - from.Z);

    private static double Dot(Triple<Scalar> a, Triple<Scalar> b) => ((a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z)).Value;

    private readonly struct Given(Func<double, double> potential) : IPotential
    {
        public double At(double radius) => potential(radius);
    }
}
