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

    /// <summary>Returns whether the halo must be passed to <see cref="Keep"/> too.</summary>
    [MethodImpl(Jit.Inline)]
    public bool See((double X, double Y, double Z) centre, double radius, out ulong rank)
    {
        extent.Add(centre.X, centre.Y, centre.Z, radius);
        rank = Mix(Mix(Mix(0, centre.X), centre.Y), centre.Z);
        if (radius >= spheres[0].Radius)
        {
            Offer<Sphere>(spheres, new(radius, rank, centre));
        }

        return rank >= samples[0].Rank;
    }

    [MethodImpl(Jit.Loop)]
    public void Keep(ulong rank, double radius, double concentration, double mass, double radiusOfMass, double a)
    {
        double density = radiusOfMass > 0 ? HaloUnits.RelativeDensity(mass, radiusOfMass, a) : 0;
        Offer<Sample>(samples, new(rank, mass, radius, concentration, density, a));
    }

    public unsafe HaloStatistics Statistics()
    {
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

    /// <summary>A heap keeps the greatest items that it is offered, with the least first. It starts as zeros.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Offer<TItem>(Span<TItem> heap, TItem item) where TItem : IComparable<TItem>
    {
        for (int at = 0, next = 0; next < heap.Length && heap[next].CompareTo(item) < 0;)
        {
            (heap[at], heap[next]) = (heap[next], item);
            (at, next) = (next, (2 * next) + 1);
            next += next + 1 < heap.Length && heap[next + 1].CompareTo(heap[next]) < 0 ? 1 : 0;
        }
    }

    /// <summary>The median of the positive values is the least of their greater half.</summary>
    [MethodImpl(Jit.Loop)]
    private unsafe double Median(delegate*<in Sample, double> of)
    {
        int count = 0;
        foreach (ref readonly Sample halo in samples)
        {
            count += of(halo) > 0 ? 1 : 0;
        }

        Span<double> greaterHalf = numbers[..((count / 2) + 1)];
        greaterHalf.Clear();
        foreach (ref readonly Sample halo in samples)
        {
            Offer(greaterHalf, of(halo));
        }

        return count == 0 ? double.NaN : greaterHalf[0];
    }

    /// <summary>Equal centres have equal ranks, which meet in a hash table.</summary>
    [MethodImpl(Jit.Loop)]
    private double SharedCentres()
    {
        Span<ulong> seen = System.Runtime.InteropServices.MemoryMarshal.Cast<double, ulong>((Span<double>)numbers);
        seen.Clear();
        int repeats = 0;
        foreach (ref readonly Sample halo in samples)
        {
            int slot = (int)(halo.Rank % (uint)seen.Length);
            while (seen[slot] != 0 && seen[slot] != (halo.Rank | 1))
            {
                slot = (slot + 1) % seen.Length;
            }

            repeats += seen[slot] != 0 ? 1 : 0;
            seen[slot] = halo.Radius > 0 ? halo.Rank | 1 : 0;
        }

        return (double)repeats / Math.Min(extent.Count, Sampled);
    }

    /// <summary>
    /// Whether over 1% of the largest haloes have their centre inside a larger one, and more than centres that were
    /// strewn at random would have once in a hundred catalogues.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private readonly bool HasSubhaloes()
    {
        (int nested, double byChance) = (0, 0);
        foreach (ref readonly Sphere halo in spheres)
        {
            bool isNested = false;
            foreach (ref readonly Sphere host in spheres)
            {
                (double x, double y, double z) =
                    (halo.Centre.X - host.Centre.X, halo.Centre.Y - host.Centre.Y, halo.Centre.Z - host.Centre.Z);
                if (halo.Radius > 0 && host.Radius > halo.Radius && host.Rank != halo.Rank)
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

        return nested > 0.01 * Math.Min(extent.Count, Largest) && fewer > 0.99;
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

    [InlineArray(Sampled)]
    private struct Samples
    {
        private Sample first;
    }

    [InlineArray(Largest)]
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
