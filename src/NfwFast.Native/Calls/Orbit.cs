namespace NfwFast.Native;

/// <summary>The start of an orbit: in a host's potential, or with no host Kepler's.</summary>
internal unsafe struct Orbit : ICall
{
    public Equilibrium* Host;
    public GalaxyModel* Galaxy;
    public double FirstMass, SecondMass, Separation, Pericentre, Eccentricity, Apocentre;

    /// <summary>Each gets the first body's vector, and then the second's.</summary>
    public double* Positions, Velocities;

    public readonly Refusal? Run() =>
        Region.Check(6, [Region.Of("positions", Positions, 6), Region.Of("velocities", Velocities, 6)], [])
        ?? (Host is null && Galaxy is null
            ? KeplerOrbit.Find(FirstMass, SecondMass, Separation, Pericentre, Eccentricity, out KeplerOrbit kepler)
                ?? Store(kepler.First, kepler.Second)
            : HaloOrbit.Find(
                new HostPotential(Host, Galaxy), FirstMass, SecondMass, Apocentre, Pericentre, Separation,
                out HaloOrbit real)
                ?? Store(real.First, real.Second));

    private readonly Refusal? Store(Placement first, Placement second)
    {
        ((Positions[0], Positions[1], Positions[2]), (Velocities[0], Velocities[1], Velocities[2])) = first;
        ((Positions[3], Positions[4], Positions[5]), (Velocities[3], Velocities[4], Velocities[5])) = second;
        return null;
    }

    private readonly struct HostPotential(Equilibrium* host, GalaxyModel* galaxy) : HaloOrbit.IPotential
    {
        public double At(double radius) => host is null
            ? galaxy->PotentialForOrbits(radius)
            : host->Evaluate(RadialQuantity.Potential, radius);
    }
}
