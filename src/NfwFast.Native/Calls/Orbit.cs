using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The start of a Kepler orbit.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Orbit : ICall
{
    public double FirstMass, SecondMass, Separation, Pericentre, Eccentricity;

    /// <summary>Each gets the first body's vector, and then the second's.</summary>
    public double* Positions, Velocities;

    [UnmanagedCallersOnly(EntryPoint = "engine_orbit")]
    public static int Export(Report* report, Orbit* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        Refusal? refusal = KeplerOrbit.Find(FirstMass, SecondMass, Separation, Pericentre, Eccentricity, out var orbit)
            ?? Region.Check(6, [Region.Of("positions", Positions, 6), Region.Of("velocities", Velocities, 6)], []);
        if (refusal is null)
        {
            Store(orbit.First, 0);
            Store(orbit.Second, 3);
        }

        return refusal;
    }

    private readonly void Store(Placement body, int at)
    {
        (Positions[at], Positions[at + 1], Positions[at + 2]) = body.Position;
        (Velocities[at], Velocities[at + 1], Velocities[at + 2]) = body.Velocity;
    }
}
