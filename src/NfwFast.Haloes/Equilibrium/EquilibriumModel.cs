using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary><see cref="EquilibriumHalo"/> as a value, with its tables in memory that its owner provides.</summary>
internal readonly record struct EquilibriumModel(TaperedNfw Sphere, TaperTable Taper, double VirialMass, double VirialRadius)
{
    /// <summary>The doubles to provide: the two tables, and room to make them.</summary>
    public const int Room = Tables + DistributionFunction.Room + SpeedTable.Room;

    private const int Tables = TaperTable.Length + (SpeedTable.Side * SpeedTable.Side / 2);

    /// <summary>A shorter taper is not worth trying: none below 0.02 has an equilibrium.</summary>
    private const double ShortestTaper = 1e-3;

    /// <summary>The square of the virial velocity, in (km/s)².</summary>
    public double EnergyUnit => Gravity.G * VirialMass / VirialRadius;

    public double TotalMass => VirialMass * Sphere.TotalMass;

    public double MaximumRadius => VirialRadius * Taper.LargestRadius;

    private static ReadOnlySpan<double> RoundTapers => [0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3];

    public static ReadOnlySpan<double> Radii(ReadOnlySpan<double> room) => room[..TaperTable.Length];

    public static ReadOnlySpan<uint> Speeds(ReadOnlySpan<double> room) => MemoryMarshal.Cast<double, uint>(room[TaperTable.Length..Tables]);

    public static Refusal? Create(double mass, double virialRadius, double concentration, double taper, Span<double> room, out EquilibriumModel model)
    {
        model = default;
        Refusal? refusal = CheckMass(mass)
            ?? Refusal.Outside(virialRadius, FixedShape.MinRatio, FixedShape.MaxRatio, nameof(virialRadius), FixedShape.RatioRule + " kpc")
            ?? Refusal.Outside(concentration, 0.1, 1000, nameof(concentration), "from 0.1 to 1000")
            ?? Refusal.Outside(taper, double.Epsilon, 10, nameof(taper), "above 0 and at most 10 virial radii");
        if (refusal is not null)
        {
            return refusal;
        }

        Span<double> scratch = room[Tables..];
        var sphere = new TaperedNfw(concentration, Math.Max(taper, ShortestTaper));
        var f = DistributionFunction.Of(sphere, scratch);
        if (!f.IsPositive)
        {
            return new(nameof(taper), "long enough for the distribution function to stay positive", taper, Hint: WorkingTaper(concentration, taper, scratch));
        }

        SpeedTable.Fill(MemoryMarshal.Cast<double, uint>(room[TaperTable.Length..Tables]), sphere, f, scratch[DistributionFunction.Room..]);
        model = new(sphere, new TaperTable(sphere, room), mass, virialRadius);
        return null;
    }

    /// <summary>The radius in kpc within which the mean density is Δ·3H²/(8πG): the cube root of 2GM/(Δ·H²).</summary>
    public static Refusal? FindVirialRadius(double mass, double overdensity, double hubbleConstant, out double radius)
    {
        double rate = hubbleConstant / 1000;
        radius = Portable.Exp(Portable.Log(2 * Gravity.G * mass / (overdensity * rate * rate)) / 3);
        return CheckMass(mass)
            ?? Refusal.Outside(overdensity, 1, 1e6, nameof(overdensity), "from 1 to 1e6")
            ?? Refusal.Outside(hubbleConstant, 10, 1e6, nameof(hubbleConstant), "from 10 to 1e6 km/s/Mpc");
    }

    public unsafe void Sample(ReadOnlySpan<double> room, Span<double> positions, Span<double> velocities, RandomStream random, long start, bool mirrored, Execution execution)
    {
        int count = Triples.Count(positions, velocities);
        Require.Start(start, count);
        fixed (double* tables = room, places = positions, motions = velocities)
        {
            var job = new Particles(this, new(tables, room.Length), random, start, mirrored, new(places, positions.Length), new(motions, velocities.Length));
            Driver.Run(job, count, execution, Particles.Chunk);
        }
    }

    private static Refusal? CheckMass(double mass) => Refusal.Outside(mass, FixedShape.MinRatio, FixedShape.MaxRatio, nameof(mass), FixedShape.RatioRule + " Msun");

    private static double? WorkingTaper(double concentration, double refused, Span<double> room)
    {
        foreach (double taper in RoundTapers)
        {
            if (taper > refused && DistributionFunction.Of(new TaperedNfw(concentration, taper), room).IsPositive)
            {
                return taper;
            }
        }

        return null;
    }
}
