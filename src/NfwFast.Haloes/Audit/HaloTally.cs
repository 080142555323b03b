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
        double scaleFactor)
    {
        if (tally.Value.See(centre, radius, out ulong rank))
        {
            tally.Value.Keep(rank, radius, concentration, mass, radiusOfMass, scaleFactor);
        }
    }

    /// <summary>A median that cannot be formed is NaN.</summary>
    public HaloStatistics Statistics() => tally.Value.Statistics();
}

/// <summary>
/// A <see cref="HaloSample"/> as a cleared block of memory, which C can allocate too. It keeps the extent of all the
/// haloes, the largest ones, and those of the highest hashes of their centres, so that copies are kept together.
/// </summary>
internal struct HaloTally
{
    private const int Sampled = 2048, Largest = 256;

    private HaloExtent extent;
    private Samples samples;
    private Spheres spheres;
    private Numbers numbers;
    private int sampleCount, sphereCount;
    private ulong lowestRank;
    private double leastRadius;

    /// <summary>Returns whether the halo must be passed to <see cref="Keep"/> too.</summary>
    [MethodImpl(Jit.Inline)]
    public bool See((double X, double Y, double Z) centre, double radius, out ulong rank)
    {
        extent.Add(centre.X, centre.Y, centre.Z, radius);
        rank = Mix(Mix(Mix(0, centre.X), centre.Y), centre.Z);
        if (radius >= leastRadius)
        {
            spheres[sphereCount++] = new(radius, rank, centre);
            bool isFull = sphereCount == 2 * Largest;
            leastRadius = isFull ? Trim<Sphere>(spheres, ref sphereCount, Largest).Radius : leastRadius;
        }

        return rank >= lowestRank;
    }

    [MethodImpl(Jit.Loop)]
    public void Keep(
        ulong rank, double radius, double concentration, double mass, double radiusOfMass, double scaleFactor)
    {
        double density = radiusOfMass > 0 ? HaloUnits.RelativeDensity(mass, radiusOfMass, scaleFactor) : 0;
        samples[sampleCount++] = new(rank, mass, radius, concentration, density, scaleFactor);
        lowestRank = sampleCount == 2 * Sampled ? Trim<Sample>(samples, ref sampleCount, Sampled).Rank : lowestRank;
    }

    public unsafe HaloStatistics Statistics()
    {
        Trim<Sample>(samples, ref sampleCount, Sampled);
        Trim<Sphere>(spheres, ref sphereCount, Largest);
        static double Mass(in Sample halo) => halo.Mass;
        static double Radius(in Sample halo) => halo.Radius;
        static double Concentration(in Sample halo) => halo.Concentration;
        static double Density(in Sample halo) => halo.Density;
        static double ScaleFactor(in Sample halo) => halo.ScaleFactor;
        return new(
            extent, Median(&Mass), Median(&Radius), Median(&Concentration), Median(&Density), Median(&ScaleFactor),
            extent.Spread > 0 ? SharedCentres() : 0)
        {
            HasSubhaloes = extent.Spread > 0 && HasSubhaloes(),
        };
    }

    /// <summary>One round of a multiplicative hash, by 2⁶⁴ over the golden ratio.</summary>
    [MethodImpl(Jit.Inline)]
    private static ulong Mix(ulong hash, double value)
    {
        ulong bits = hash ^ BitConverter.DoubleToUInt64Bits(value + 0);
        ulong product = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
        return product ^ (product >> 32);
    }

    /// <summary>
    /// Keeps the greatest few, and returns the least of those, by Hoare's selection. The runtime's sort allocates.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static TItem Trim<TItem>(Span<TItem> items, ref int count, int kept) where TItem : IComparable<TItem>
    {
        for (int low = 0, high = count - 1; count >= kept && low < high;)
        {
            (TItem pivot, int left, int right) = (items[(low + high) / 2], low, high);
            while (left <= right)
            {
                for (; items[left].CompareTo(pivot) > 0; left++)
                {
                }

                for (; items[right].CompareTo(pivot) < 0; right--)
                {
                }

                if (left <= right)
                {
                    (items[left], items[right]) = (items[right], items[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            (low, high) = kept - 1 <= right ? (low, right) : kept - 1 >= left ? (left, high) : (high, high);
        }

        count = Math.Min(count, kept);
        return items[kept - 1];
    }

    private unsafe double Median(delegate*<in Sample, double> of)
    {
        int count = 0;
        foreach (ref readonly Sample halo in samples[..sampleCount])
        {
            numbers[count] = of(halo);
            count += numbers[count] > 0 ? 1 : 0;
        }

        return count == 0 ? double.NaN : Trim<double>(numbers, ref count, kept: (count / 2) + 1);
    }

    /// <summary>Equal centres have equal ranks, which meet in a hash table.</summary>
    private double SharedCentres()
    {
        Span<ulong> seen = System.Runtime.InteropServices.MemoryMarshal.Cast<double, ulong>((Span<double>)numbers);
        seen.Clear();
        int repeats = 0;
        foreach (ref readonly Sample halo in samples[..sampleCount])
        {
            int slot = (int)(halo.Rank % (uint)seen.Length);
            while (seen[slot] != 0 && seen[slot] != (halo.Rank | 1))
            {
                slot = (slot + 1) % seen.Length;
            }

            (repeats, seen[slot]) = (repeats + (seen[slot] == 0 ? 0 : 1), halo.Rank | 1);
        }

        return (double)repeats / sampleCount;
    }

    /// <summary>
    /// Whether over 1% of the largest haloes have their centre inside a larger one, and more than centres that were
    /// strewn at random would have once in a hundred catalogues.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private readonly bool HasSubhaloes()
    {
        (int nested, double byChance) = (0, 0);
        foreach (ref readonly Sphere halo in spheres[..sphereCount])
        {
            bool isNested = false;
            foreach (ref readonly Sphere host in spheres[..sphereCount])
            {
                (double x, double y, double z) =
                    (halo.Centre.X - host.Centre.X, halo.Centre.Y - host.Centre.Y, halo.Centre.Z - host.Centre.Z);
                if (host.Radius > halo.Radius && host.Rank != halo.Rank)
                {
                    isNested |= (x * x) + (y * y) + (z * z) < host.Radius * host.Radius;
                    byChance += extent.ShareOfSphere(host.Radius);
                }
            }

            nested += isNested ? 1 : 0;
        }

        // Poisson's chance of fewer.
        double term = Math.Exp(-byChance), fewer = 0;
        for (int k = 0; k < nested; term *= byChance / ++k)
        {
            fewer += term;
        }

        return nested > 0.01 * sphereCount && fewer > 0.99;
    }

    private readonly record struct Sample(
        ulong Rank, double Mass, double Radius, double Concentration, double Density, double ScaleFactor)
        : IComparable<Sample>
    {
        [MethodImpl(Jit.Inline)]
        public int CompareTo(Sample other) => Rank != other.Rank
            ? Rank.CompareTo(other.Rank)
            : (Mass + Radius + Concentration).CompareTo(other.Mass + other.Radius + other.Concentration);
    }

    private readonly record struct Sphere(double Radius, ulong Rank, (double X, double Y, double Z) Centre)
        : IComparable<Sphere>
    {
        [MethodImpl(Jit.Inline)]
        public int CompareTo(Sphere other) =>
            Radius != other.Radius ? Radius.CompareTo(other.Radius) : Rank.CompareTo(other.Rank);
    }

    [InlineArray(2 * Sampled)]
    private struct Samples
    {
        private Sample first;
    }

    [InlineArray(2 * Largest)]
    private struct Spheres
    {
        private Sphere first;
    }

    [InlineArray(2 * Sampled)]
    private struct Numbers
    {
        private double first;
    }
}
