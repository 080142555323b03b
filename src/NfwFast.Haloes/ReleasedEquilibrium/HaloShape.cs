namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>A halo or a bulge in virial units. It takes kilobytes, and fits every halo of its proportions.</summary>
internal readonly struct HaloShape
{
    public readonly Proportions Proportions;
    public readonly HaloOrBulge Sphere;

    /// <summary>The radius that no particle passes, and the one that holds half of them.</summary>
    public readonly double MaximumRadius, HalfMassRadius;

    public HaloShape(in Proportions proportions)
    {
        (Proportions, Sphere) = (proportions, new(proportions));
        MaximumRadius = proportions.IsOfBulge ? Sphere.Bulge.Cut : Sphere.RadiusAt(SpeedTable.LogitLimit);
        HalfMassRadius = Sphere.RadiusAt(logit: 0);
    }

    /// <summary>In kpc, Msun and km/s. A radius that is negative or not finite gives NaN.</summary>
    public double Evaluate(ModelUnits units, RadialQuantity quantity, double radius)
    {
        if (radius is not (>= 0 and < double.PositiveInfinity))
        {
            return double.NaN;
        }

        (double mass, double length) = (units.Mass, units.Length);
        double r = Math.Min(radius / length, 1e150), cut = Sphere.Bulge.Cut;
        return quantity switch
        {
            RadialQuantity.Density when r > cut => 0,
            RadialQuantity.Density => Sphere.At(r).Density * mass / (length * length * length),
            RadialQuantity.EnclosedMass => Sphere.At(Math.Min(r, cut)).Mass * mass,
            RadialQuantity.Potential => -Sphere.At(r).Potential * units.Energy,
            _ => Math.Sqrt(Jeans.Variance(Sphere, r) * units.Energy),
        };
    }
}

/// <summary>The shapes that were made last, so that a million haloes of a few shapes hold only a few.</summary>
internal static class RecentShapes
{
    private const int Slots = 1024;

    /// <summary>Threads may race for a slot. The loser's shape is as good, and is only not shared.</summary>
    private static readonly StrongBox<HaloShape>?[] Recent = new StrongBox<HaloShape>?[Slots];

    public static StrongBox<HaloShape> Of(in Proportions proportions)
    {
        // Two neighbouring slots keep two shapes of one hash from driving each other out.
        int slot = proportions.GetHashCode() & (Slots - 2);
        foreach (StrongBox<HaloShape>? known in Recent.AsSpan(slot, 2))
        {
            if (known?.Value.Proportions == proportions)
            {
                return known;
            }
        }

        var made = new StrongBox<HaloShape>(new(proportions));
        Volatile.Write(ref Recent[slot + 1], Recent[slot]);
        Volatile.Write(ref Recent[slot], made);
        return made;
    }
}
