namespace NfwFast.Haloes;

/// <summary>
/// The orbit of one member of a system about another, in kpc. With an apocentre it is a <see cref="HaloOrbit"/> in the
/// host's potential, and otherwise a <see cref="KeplerOrbit"/>. A host with no particles is held fixed.
/// </summary>
/// <param name="Pericentre">The least separation.</param>
/// <param name="Apocentre">The largest separation.</param>
/// <param name="Separation">Where the members start. A Kepler orbit needs it.</param>
/// <param name="Eccentricity">Of a Kepler orbit.</param>
public sealed record SatelliteOrbit(
    double? Pericentre, double? Apocentre = null, double? Separation = null, double? Eccentricity = null)
{
    /// <summary>Two members act as points only beyond the radius that holds this fraction of each.</summary>
    public const double PointLikeFraction = 0.9;

    /// <summary>Gives both members their placements, with their centre of mass at rest at the origin.</summary>
    /// <param name="host">The first.</param>
    /// <param name="satellite">The second.</param>
    /// <exception cref="ArgumentException">A parameter is missing or is one too many, or no orbit has them.</exception>
    public (SystemMember Host, SystemMember Satellite) Place(SystemMember host, SystemMember satellite)
    {
        ArgumentNullException.ThrowIfNull(host);
        ArgumentNullException.ThrowIfNull(satellite);
        (Placement first, Placement second) =
            Apocentre is { } apocentre ? InPotential(host, satellite, apocentre) : AsPoints(host, satellite);
        return (host with { Placement = first }, satellite with { Placement = second });
    }

    /// <summary>
    /// Puts several satellites about one host. Each keeps its own orbit about the host, and their starting points are
    /// spread evenly round the z axis. The centre of mass of all is at rest at the origin, unless the host is fixed.
    /// </summary>
    /// <param name="pairs">What <see cref="Place"/> gave for each satellite, with the same host.</param>
    public static (SystemMember Host, SystemMember[] Satellites) Combine(
        IReadOnlyList<(SystemMember Host, SystemMember Satellite)> pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        ArgumentOutOfRangeException.ThrowIfZero(pairs.Count);
        if (pairs is [var only])
        {
            return (only.Host, [only.Satellite]);
        }

        Placement[] relative =
        [
            .. pairs.Select(
                (pair, k) => Turned(Plus(pair.Satellite.Placement, -1, pair.Host.Placement), (double)k / pairs.Count)),
        ];
        double wholeMass = InertialMass(pairs[0].Host) + pairs.Sum(pair => pair.Satellite.TotalMass);
        Placement host = pairs.Zip(relative).Aggregate(
            default(Placement), (sum, one) => Plus(sum, -one.First.Satellite.TotalMass / wholeMass, one.Second));
        return (
            pairs[0].Host with { Placement = host },
            [.. pairs.Zip(relative, (pair, own) => pair.Satellite with { Placement = Plus(host, 1, own) })]);
    }

    /// <summary>
    /// If a Kepler orbit starts where the members do not act as points: the radius beyond which they would, and the
    /// turning points in the host's real potential. Otherwise null.
    /// </summary>
    /// <param name="host">As <see cref="Place"/> gave it.</param>
    /// <param name="satellite">As <see cref="Place"/> gave it.</param>
    public (double Size, double Pericentre, double Apocentre)? Overlap(SystemMember host, SystemMember satellite)
    {
        ArgumentNullException.ThrowIfNull(host);
        ArgumentNullException.ThrowIfNull(satellite);
        double size = Math.Max(host.RadiusHolding(PointLikeFraction), satellite.RadiusHolding(PointLikeFraction));
        if (Apocentre is not null || Separation >= size)
        {
            return null;
        }

        (double least, double most) = HaloOrbit.TurningPoints(
            host.PotentialForOrbits, InertialMass(host), satellite.TotalMass, host.Placement, satellite.Placement);
        return (size, least, most);
    }

    /// <summary>first + factor·second.</summary>
    private static Placement Plus(Placement first, double factor, Placement second)
    {
        (double, double, double) Sum((double X, double Y, double Z) a, (double X, double Y, double Z) b) =>
            (a.X + (factor * b.X), a.Y + (factor * b.Y), a.Z + (factor * b.Z));
        return new(Sum(first.Position, second.Position), Sum(first.Velocity, second.Velocity));
    }

    private static Placement Turned(Placement placement, double turns)
    {
        // Whole quarter turns are exact.
        (Scalar minusCos, Scalar minusSin) = Isotropy.Turn<Scalar>(turns);
        (double cos, double sin) = (-Math.Round(minusCos.Value, 15), -Math.Round(minusSin.Value, 15));
        (double, double, double) Turn((double X, double Y, double Z) v) =>
            ((cos * v.X) - (sin * v.Y), (sin * v.X) + (cos * v.Y), v.Z);
        return new(Turn(placement.Position), Turn(placement.Velocity));
    }

    private static double InertialMass(SystemMember host) =>
        host.HasParticles ? host.TotalMass : double.PositiveInfinity;

    private static double Needed(double? value, string name) => value ?? throw Refusal.Of(
        name, "given, since an orbit needs pericentre with apocentre, or pericentre with separation and eccentricity")
        .ToException();

    private (Placement, Placement) InPotential(SystemMember host, SystemMember satellite, double apocentre)
    {
        double pericentre = Needed(Pericentre, nameof(pericentre));
        Refusal.ThrowIfAny(Eccentricity is null or 0
            ? null
            : Refusal.Of("eccentricity", "left out, since apocentre and eccentricity each fix the orbit"));
        var orbit =
            new HaloOrbit(
                host.PotentialForOrbits, InertialMass(host), satellite.TotalMass, apocentre, pericentre, Separation);
        return (orbit.First, orbit.Second);
    }

    /// <summary>About a fixed host, the satellite moves as one with no mass would.</summary>
    private (Placement, Placement) AsPoints(SystemMember host, SystemMember satellite)
    {
        const double Massless = 1e-60;
        double pericentre = Needed(Pericentre, nameof(pericentre)), separation = Needed(Separation, nameof(separation));
        double eccentricity = Needed(Eccentricity, nameof(eccentricity));
        double satelliteMass = host.HasParticles ? satellite.TotalMass : Massless;
        var orbit = new KeplerOrbit(host.TotalMass, satelliteMass, separation, pericentre, eccentricity);
        return (host.HasParticles ? orbit.First : default, orbit.Second);
    }
}
