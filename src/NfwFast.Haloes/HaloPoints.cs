namespace NfwFast.Haloes;

/// <summary>
/// Points in three dimensions, with exact NFW radii and isotropic directions. Outputs hold x, y and z of each point in
/// turn.
/// </summary>
/// <remarks>
/// Every result has the same bits on any CPU, with any number of threads, and however the work is split into calls.
/// </remarks>
public static class HaloPoints
{
    /// <summary>Draws positions about the centre of one halo.</summary>
    /// <param name="profile">The law of the radius, and the method that finds it.</param>
    /// <param name="positions">Receives three values for each point.</param>
    /// <param name="random">The seed and the stream. In a catalogue, the stream is the halo's ID.</param>
    /// <param name="start">The number of the first point, from 0.</param>
    /// <param name="shape">The halo's shape, if it is not a sphere.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The length is not a multiple of 3, or a point's number is negative or past 2⁶³ − 1.
    /// </exception>
    public static void Sample(
        NfwDistribution profile,
        Span<double> positions,
        RandomStream random,
        long start = 0,
        Ellipsoid? shape = null,
        ParallelOptions? parallel = null) =>
        Sample(profile, VectorSpan.Packed(positions, nameof(positions)), random, start, shape, parallel);

    /// <summary>Draws positions about the centre of one halo, into floats, columns or records.</summary>
    /// <param name="profile">The law of the radius, and the method that finds it.</param>
    /// <param name="positions">Receives a vector for each point.</param>
    /// <param name="random">The seed and the stream.</param>
    /// <param name="start">The number of the first point, from 0.</param>
    /// <param name="shape">The halo's shape, if it is not a sphere.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The components overlap or cannot hold the halo, or a point's number is negative or past 2⁶³ − 1.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public static void Sample(
        NfwDistribution profile,
        VectorSpan positions,
        RandomStream random,
        long start = 0,
        Ellipsoid? shape = null,
        ParallelOptions? parallel = null)
    {
        ArgumentNullException.ThrowIfNull(profile);
        unsafe
        {
            fixed (FixedShape* halo = &profile.Shape)
            fixed (ScaledFit* fit = &profile.Fit)
            {
                var method = new Method<OneProfile>(new(halo, fit), profile.Method);
                Sample(method, profile.Maximum, positions, random, start, shape, parallel);
            }
        }
    }

    /// <summary>Draws positions about the centre of a halo of any profile.</summary>
    /// <inheritdoc cref="Sample(NfwDistribution, Span{double}, RandomStream, long, Ellipsoid?, ParallelOptions?)"/>
    [OverloadResolutionPriority(-2)] // A bare new(...) stays an NfwDistribution.
    public static void Sample(
        RadialProfile profile,
        Span<double> positions,
        RandomStream random,
        long start = 0,
        Ellipsoid? shape = null,
        ParallelOptions? parallel = null) =>
        Sample(profile, VectorSpan.Packed(positions, nameof(positions)), random, start, shape, parallel);

    /// <summary>Draws positions about the centre of a halo of any profile, into floats, columns or records.</summary>
    /// <inheritdoc cref="Sample(NfwDistribution, VectorSpan, RandomStream, long, Ellipsoid?, ParallelOptions?)"/>
    [OverloadResolutionPriority(-3)]
    public static void Sample(
        RadialProfile profile,
        VectorSpan positions,
        RandomStream random,
        long start = 0,
        Ellipsoid? shape = null,
        ParallelOptions? parallel = null)
    {
        ArgumentNullException.ThrowIfNull(profile);
        unsafe
        {
            fixed (ProfileModel* model = &profile.Model)
            {
                Refusal.ThrowIfAny(model->CheckFiniteMass());
                double outerRadius = model->LargestSample(new((long)profile.Method, IntoSingles: false));
                Sample(new ProfileMethod(model, profile.Method), outerRadius, positions, random, start, shape,
                    parallel);
            }
        }
    }

    /// <summary>
    /// Draws the points of every halo, in the order of the rows. Point j of a halo depends on the seed, the ID, j and
    /// the halo's own row,
    /// so raising a count adds points and moves none.
    /// </summary>
    /// <param name="haloes">The haloes and their counts.</param>
    /// <param name="positions">Receives three values for each point.</param>
    /// <param name="velocities">
    /// Receives the halo's velocity plus a Gaussian with the Jeans dispersion, in km/s. Leave it empty for none.
    /// </param>
    /// <param name="seed">Any number.</param>
    /// <param name="options">The box, the units and the biases.</param>
    /// <param name="start">
    /// To draw only a range of the catalogue's points, the number of its first. Without it, the outputs must hold them
    /// all.
    /// </param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An option, or a value of a halo that has points, is out of range. The message gives the row.
    /// </exception>
    /// <exception cref="ArgumentException">A length is wrong, or an output overlaps another span.</exception>
    public static void Populate(
        HaloCatalogue haloes,
        Span<double> positions,
        Span<double> velocities,
        ulong seed,
        PopulationOptions? options = null,
        long? start = null,
        ParallelOptions? parallel = null)
    {
        VectorSpan places = VectorSpan.Packed(positions, nameof(positions));
        Populate(haloes, places, VectorSpan.Packed(velocities, nameof(velocities)), seed, options, start, parallel);
    }

    /// <summary>
    /// Draws the same points into floats, columns or records. In a periodic box, none is rounded onto the far face.
    /// </summary>
    /// <param name="haloes">The haloes and their counts.</param>
    /// <param name="positions">Receives a vector for each point.</param>
    /// <param name="velocities">Receives one too, in km/s, and may share the records. Pass default for none.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="options">The box, the units and the biases.</param>
    /// <param name="start">To draw only a range of the catalogue's points, the number of its first.</param>
    /// <param name="parallel">
    /// Limits the threads and carries a cancellation token. Without it, long spans use all cores.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An option, or a value of a halo that has points, is out of range. The message gives the row.
    /// </exception>
    /// <exception cref="ArgumentException">A length is wrong, or an output overlaps other memory.</exception>
    [OverloadResolutionPriority(-1)]
    public static void Populate(
        HaloCatalogue haloes,
        VectorSpan positions,
        VectorSpan velocities,
        ulong seed,
        PopulationOptions? options = null,
        long? start = null,
        ParallelOptions? parallel = null)
    {
        unsafe
        {
            fixed (long* ids = haloes.Ids, counts = haloes.Counts)
            fixed (bool* centrals = haloes.Centrals)
            fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
            fixed (byte* vx = &velocities.X, vy = &velocities.Y, vz = &velocities.Z)
            {
                Census census = default;
                census.Options = options?.AsValues ?? new();
                VectorSpan.Describe(positions, velocities, out census.Positions, out census.Velocities);
                census.Haloes.Ids = new(ids, haloes.Ids.Length);
                census.Haloes.Counts = new(counts, haloes.Counts.Length);
                census.Haloes.Centrals = new(centrals, haloes.Centrals.Length);
                ProfileTableCache? cache = null;
                if (options?.Profile is { } profile)
                {
                    cache = ProfileTableCache.Of(profile, options.ConcentrationBias);
                    census.Tables = cache.Tables(profile, census.Options.IsTracer);
                }

                PinAndPopulate(haloes, 0, &census, (positions.Count, seed, start, Execution.From(parallel)));
                GC.KeepAlive(cache);
                GC.KeepAlive(options);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe void Sample<TMethod>(
        TMethod method, double outerRadius, in VectorSpan positions, RandomStream random, long start, Ellipsoid? shape,
        ParallelOptions? parallel) where TMethod : struct, IKernelChoice
    {
        int count = positions.Count;
        Require.Start(start, count);
        fixed (byte* x = &positions.X, y = &positions.Y, z = &positions.Z)
        {
            VectorSpan.Describe(positions, default, out VectorLayout layout, out _);
            Refusal.ThrowIfAny(layout.CheckExtent(outerRadius, nameof(positions)));
            method.Choose(
                new OneHaloCall(shape?.Stretch, random, start, new(&layout), count, Execution.From(parallel)));
        }
    }

    /// <summary>Pins each column in turn, from <paramref name="next"/> on, and then draws the points.</summary>
    private static unsafe void PinAndPopulate(
        in HaloCatalogue haloes,
        HaloValue next,
        Census* census,
        in (int Count, ulong Seed, long? Start, Execution How) call)
    {
        if ((int)next < HaloValueRule.Count)
        {
            ValueSpan values = haloes[next];
            fixed (byte* pinned = &values.First)
            {
                census->Haloes[next] = values.IsNumber || values.Length > 0 ? values.AsColumn() : default;
                PinAndPopulate(haloes, next + 1, census, call);
            }

            return;
        }

        haloes.Require(*census, call.Count);
        Refusal.ThrowIfAny(census->Take());
        RequireRange(call.Count, call.Start, census->Total);
        var job = new ManyHaloes(census, call.Seed, call.Start ?? 0, firstOutput: 0);
        Driver.Run(job, call.Count, call.How, ManyHaloes.Chunk);
    }

    private static void RequireRange(int positions, long? start, long total)
    {
        bool fits = start is null ? positions == total : start >= 0 && start <= total - positions;
        if (!fits)
        {
            string held = $"the outputs hold {positions} from point {start ?? 0} on";
            string message = $"The catalogue has {total} points, but {held}.";
            throw new ArgumentException(message, nameof(positions));
        }
    }
}
