namespace NfwFast.Haloes;

/// <summary>What <see cref="HaloAudit"/> judges. Its medians may come from a sample, and are NaN if unknown.</summary>
/// <param name="Extent">The space that the haloes take.</param>
/// <param name="Mass">The median, in Msun or Msun/h.</param>
/// <param name="Radius">The median, in the unit of the positions.</param>
/// <param name="Concentration">The median.</param>
/// <param name="Density">The median of <see cref="HaloUnits.RelativeDensity"/>.</param>
/// <param name="ScaleFactor">The median.</param>
/// <param name="SharedCentres">The fraction of the haloes that have the centre of an earlier one.</param>
public readonly record struct HaloStatistics(
    HaloExtent Extent, double Mass, double Radius, double Concentration, double Density, double ScaleFactor,
    double SharedCentres)
{
    /// <summary>Whether centres lie inside larger haloes more often than those of hosts do.</summary>
    public bool HasSubhaloes { get; init; }
}

/// <summary>Gathers the space that haloes take, one halo at a time.</summary>
public record struct HaloExtent
{
    private (double X, double Y, double Z) least, most;
    private double sumOfCubes, largestCube;

    /// <summary>The least coordinate of any centre.</summary>
    public readonly double Least => Math.Min(least.X, Math.Min(least.Y, least.Z));

    /// <summary>The greatest coordinate of any centre.</summary>
    public readonly double Most => Math.Max(most.X, Math.Max(most.Y, most.Z));

    /// <summary>The side of the cube that the centres span.</summary>
    public readonly double Spread => Math.Max(most.X - least.X, Math.Max(most.Y - least.Y, most.Z - least.Z));

    /// <summary>How many times over they fill that cube, without the largest, which may be the others' host.</summary>
    public readonly double Filling => 4 * Math.PI / 3 * (sumOfCubes - largestCube) / (Spread * Spread * Spread);

    internal long Count { readonly get; private set; }

    /// <summary>The square of the greatest distance of a centre from the origin.</summary>
    internal double FarthestSquare { readonly get; private set; }

    /// <summary>The chance that a random centre lies within a radius of another. A flat extent is a slab.</summary>
    [MethodImpl(Jit.Inline)]
    internal readonly double VolumeFractionOfSphere(double radius)
    {
        double Across(double side) => radius > side ? 1 : radius / side;
        return 4 * Math.PI / 3 * Across(most.X - least.X) * Across(most.Y - least.Y) * Across(most.Z - least.Z);
    }

    /// <summary>Adds a halo.</summary>
    /// <param name="x">Its centre's first coordinate.</param>
    /// <param name="y">The second.</param>
    /// <param name="z">The third.</param>
    /// <param name="radius">In the same unit.</param>
    [MethodImpl(Jit.Inline)]
    public void Add(double x, double y, double z, double radius)
    {
        if (Count++ == 0)
        {
            least = most = (x, y, z);
        }

        least = (double.MinNative(least.X, x), double.MinNative(least.Y, y), double.MinNative(least.Z, z));
        most = (double.MaxNative(most.X, x), double.MaxNative(most.Y, y), double.MaxNative(most.Z, z));
        FarthestSquare = double.MaxNative(FarthestSquare, (x * x) + (y * y) + (z * z));
        sumOfCubes += radius * radius * radius;
        largestCube = double.MaxNative(largestCube, radius * radius * radius);
    }
}
