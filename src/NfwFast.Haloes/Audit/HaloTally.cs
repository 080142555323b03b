namespace NfwFast.Haloes;

/// <summary>
/// A <see cref="HaloSample"/> as a cleared block of memory, which C can allocate too. It keeps the extent of all the
/// haloes, the largest haloes, and a sample. A halo's rank is a hash of its centre, and the sample has the highest
/// ranks, so it holds every copy of a halo or none.
/// </summary>
internal struct HaloTally
{
    private const int Sampled = 2048, Largest = 256;

    private HaloExtent extent;
    private Samples samples;
    private Spheres spheres;
    private Numbers numbers;

    private interface IOrdered<TItem>
    {
        bool IsBelow(in TItem other);
    }

    /// <inheritdoc cref="HaloSample.Add"/>
    [MethodImpl(Jit.Inline)]
    public void Add(
        (double X, double Y, double Z) centre, double radius, double concentration, double mass, double radiusOfMass,
        double scaleFactor)
    {
        extent.Add(centre.X, centre.Y, centre.Z, radius);
        if (MayBeKept(centre.X, centre.Y, centre.Z, radius))
        {
            Keep(centre, radius, concentration, mass, radiusOfMass, scaleFactor);
        }
    }

    /// <summary>Adds some rows of a catalogue in memory. The list of rows is overwritten.</summary>
    [MethodImpl(Jit.Loop)]
    public void Add(in Census call, Span<long> rows)
    {
        Column centres = call.Haloes[HaloValue.Positions], radii = call.Haloes[HaloValue.VirialRadii];
        (HaloExtent bounds, int candidates) = (extent, 0);
        foreach (long row in rows)
        {
            (double x, double y, double z) = (centres[3 * row], centres[(3 * row) + 1], centres[(3 * row) + 2]);
            bounds.Add(x, y, z, radii[row]);
            rows[candidates] = row;
            candidates += MayBeKept(x, y, z, radii[row]) ? 1 : 0;
        }

        extent = bounds;
        Column masses = call.Haloes[HaloValue.Masses], scaleFactors = call.Haloes[HaloValue.ScaleFactors];
        foreach (long row in rows[..candidates])
        {
            Keep((centres[3 * row], centres[(3 * row) + 1], centres[(3 * row) + 2]), radii[row],
                call.Haloes[HaloValue.Concentrations][row], masses.IsGiven ? masses[row] : 0,
                radii[row] * call.Options.KpcPerUnit,
                scaleFactors.IsGiven ? scaleFactors[row] : call.Options.ScaleFactor);
        }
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

    [MethodImpl(Jit.Inline)]
    private static ulong RankOf(double x, double y, double z) => Mix(Mix(Mix(0, x), y), z);

    [MethodImpl(Jit.Inline)]
    private readonly bool MayBeKept(double x, double y, double z, double radius) =>
        (RankOf(x, y, z) >= samples[0].Rank) | (radius >= spheres[0].Radius);

    [MethodImpl(Jit.Loop)]
    private void Keep(
        (double X, double Y, double Z) centre, double radius, double concentration, double mass, double radiusOfMass,
        double scaleFactor)
    {
        ulong rank = RankOf(centre.X, centre.Y, centre.Z);
        double density = radiusOfMass > 0 ? HaloUnits.RelativeDensity(mass, radiusOfMass, scaleFactor) : 0;
        Offer<Sample>(samples, new(rank, mass, radius, concentration, density, scaleFactor));
        Offer<Sphere>(spheres, new(radius, rank, centre));
    }

    /// <summary>A heap keeps the greatest items that it is offered, with the least first. It starts as zeros.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Offer<TItem>(Span<TItem> heap, in TItem item) where TItem : struct, IOrdered<TItem>
    {
        if (!heap[0].IsBelow(item))
        {
            return;
        }

        int at = 0;
        for (int child = 1; child < heap.Length; (at, child) = (child, (2 * child) + 1))
        {
            child += Unsafe.BitCast<bool, byte>(heap[Math.Min(child + 1, heap.Length - 1)].IsBelow(heap[child]));
            if (!heap[child].IsBelow(item))
            {
                break;
            }

            heap[at] = heap[child];
        }

        heap[at] = item;
    }

    /// <summary>The median of a quantity where it is positive: the root of a heap of its upper half.</summary>
    [MethodImpl(Jit.Loop)]
    private unsafe double Median(delegate*<in Sample, double> of)
    {
        int count = 0;
        foreach (ref readonly Sample halo in samples)
        {
            count += of(halo) > 0 ? 1 : 0;
        }

        Span<Number> greaterHalf = numbers[..((count / 2) + 1)];
        greaterHalf.Clear();
        foreach (ref readonly Sample halo in samples)
        {
            Offer(greaterHalf, new(of(halo)));
        }

        return count == 0 ? double.NaN : greaterHalf[0].Value;
    }

    /// <summary>Equal centres have equal ranks, which meet in a hash table.</summary>
    [MethodImpl(Jit.Loop)]
    private double SharedCentres()
    {
        Span<ulong> seen = System.Runtime.InteropServices.MemoryMarshal.Cast<Number, ulong>((Span<Number>)numbers);
        seen.Clear();
        int repeats = 0;
        foreach (ref readonly Sample halo in samples)
        {
            // An empty place in the heap has a rank of 0, as a halo at the origin does, so its radius tells them apart.
            if (!(halo.Radius > 0))
            {
                continue;
            }

            int slot = (int)(halo.Rank % (uint)seen.Length);
            while (seen[slot] != 0 && seen[slot] != (halo.Rank | 1))
            {
                slot = (slot + 1) % seen.Length;
            }

            repeats += seen[slot] != 0 ? 1 : 0;
            seen[slot] = halo.Rank | 1;
        }

        return (double)repeats / Math.Min(extent.Count, Sampled);
    }

    /// <summary>
    /// Whether too many of the largest haloes have their centre inside a larger one. The count must pass 1% of those
    /// haloes, and also the 99th percentile of the count for centres that are placed at random.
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
                    byChance += extent.VolumeFractionOfSphere(host.Radius);
                }
            }

            nested += isNested ? 1 : 0;
        }

        // The Poisson probability that random centres would give a lower count.
        double term = Math.Exp(-byChance), fewer = 0;
        for (int k = 0; k < nested; term *= byChance / ++k)
        {
            fewer += term;
        }

        return nested > 0.01 * Math.Min(extent.Count, Largest) && fewer > 0.99;
    }

    private readonly record struct Sample(
        ulong Rank, double Mass, double Radius, double Concentration, double Density, double ScaleFactor)
        : IOrdered<Sample>
    {
        private double Sum => Mass + Radius + Concentration;

        [MethodImpl(Jit.Inline)]
        public bool IsBelow(in Sample other) => Rank == other.Rank ? Sum < other.Sum : Rank < other.Rank;
    }

    private readonly record struct Sphere(double Radius, ulong Rank, (double X, double Y, double Z) Centre)
        : IOrdered<Sphere>
    {
        [MethodImpl(Jit.Inline)]
        public bool IsBelow(in Sphere other) => Radius == other.Radius ? Rank < other.Rank : Radius < other.Radius;
    }

    private readonly record struct Number(double Value) : IOrdered<Number>
    {
        [MethodImpl(Jit.Inline)]
        public bool IsBelow(in Number other) => Value < other.Value;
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
        private Number first;
    }
}
