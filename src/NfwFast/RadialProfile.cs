namespace NfwFast;

/// <summary>
/// The distribution of the radius in any spherical profile: a named shape, a table or a function. Radii are in any one
/// unit. An instance is immutable and safe to share between threads.
/// </summary>
/// <remarks>
/// A shape's quantile is right to 1e-12, and a smooth function's to 1e-8. Every result has the same bits on any CPU,
/// with any number of threads, and from the single and the span form.
/// </remarks>
public sealed class RadialProfile
{
    private readonly AlignedBox<ProfileModel> box;
    private readonly FunctionTables functions = new((int)Statistic.LogCdf);

    /// <summary>Describes a named shape.</summary>
    /// <param name="shape">One of <see cref="Shapes"/>.</param>
    /// <param name="options">Its parameters and cuts.</param>
    /// <exception cref="ArgumentException">
    /// There is no such shape, a parameter is out of range or is not the shape's, or the mass is infinite.
    /// </exception>
    public RadialProfile(string shape, ProfileOptions? options = null)
        : this(OfShape(shape, options), QuantileMethod.Table, shape, options)
    {
    }

    private RadialProfile(
        AlignedBox<ProfileModel> box, QuantileMethod method, string? shape, ProfileOptions? options) =>
        (this.box, Method, Shape, Options) = (box, method, shape, options ?? new());

    /// <summary>The names of the shapes.</summary>
    public static IReadOnlyList<string> Shapes { get; } = Array.AsReadOnly(NamedShape.Names.Split(", "));

    /// <summary>The name of its shape. It is null for a table or a function.</summary>
    public string? Shape { get; }

    /// <summary>As they were given.</summary>
    public ProfileOptions Options { get; }

    /// <summary><see cref="QuantileMethod.Table"/>, unless <see cref="WithMethod"/> asked for floats.</summary>
    public QuantileMethod Method { get; }

    /// <summary>The inner radius. No sample is smaller, but for its rounding to a float.</summary>
    public double Minimum => Model.Minimum;

    /// <summary>
    /// The outer radius, which may be infinite. No sample is larger, but for its rounding to a float.
    /// </summary>
    public double Maximum => Model.Maximum;

    /// <summary>The mean radius. It is infinite unless the density falls faster than r⁻⁴.</summary>
    public double Mean => Model.Mean;

    /// <summary>The variance of the radius. It is infinite unless the density falls faster than r⁻⁵.</summary>
    public double Variance => Model.Variance;

    /// <summary>The radius that encloses half of the mass.</summary>
    public double Median => Quantile(0.5);

    /// <summary>4π∫r²ρ dr, where ρ is the shape's formula, or is in the unit of the table or the function.</summary>
    public double TotalMass => Model.TotalMass;

    /// <summary>How far a table's fitted curve lies from its rows. It is null for any other profile.</summary>
    public TableDeviation? Deviation => Model.Deviation;

    /// <summary>How well a table was fitted and continued; null for any other profile. Check its doubts.</summary>
    public TableReport? TableReport => Model.Report;

    /// <summary>For a function: the same with no edge and no cut-off, which reads the function again.</summary>
    internal Lazy<RadialProfile>? Uncut { get; private init; }

    /// <summary>The tables that other libraries keep for this profile.</summary>
    internal object? Attachment { get; set; }

    internal ref ProfileModel Model => ref box.Value;

    /// <summary>
    /// Fits a smooth curve to a table of densities. It is continued inwards as a power law. It ends at its last row,
    /// unless a cut-off or an outer radius asks for more.
    /// </summary>
    /// <param name="radii">From 2 to 100,000, rising or falling. They may repeat.</param>
    /// <param name="densities">One for each radius. Zeros at either end mean that there is no mass there.</param>
    /// <param name="options">A cut-off and cuts.</param>
    /// <exception cref="ArgumentException">A row or a parameter is refused, or the mass is infinite.</exception>
    public static RadialProfile FromDensities(
        ReadOnlySpan<double> radii, ReadOnlySpan<double> densities, ProfileOptions? options = null) =>
        FromTable(radii, densities, areMasses: false, options);

    /// <summary>The same for a table of enclosed masses.</summary>
    /// <param name="radii">From 2 to 100,000, rising or falling. They may repeat.</param>
    /// <param name="masses">The mass within each radius.</param>
    /// <param name="options">A cut-off and cuts.</param>
    /// <exception cref="ArgumentException">A row or a parameter is refused, or the mass is infinite.</exception>
    public static RadialProfile FromMasses(
        ReadOnlySpan<double> radii, ReadOnlySpan<double> masses, ProfileOptions? options = null) =>
        FromTable(radii, masses, areMasses: true, options);

    /// <summary>
    /// Describes a profile by its density. The function is called now, on this thread. It is called again only
    /// if a component's vmax refers to a peak that the profile's edges or cut-off hide.
    /// </summary>
    /// <param name="density">Of the radius, in any unit. What it throws reaches the caller.</param>
    /// <param name="scaleRadius">A radius within a factor of 10⁶ of where the mass lies.</param>
    /// <param name="options">A cut-off and cuts.</param>
    /// <exception cref="ArgumentException">
    /// The density is negative, not finite or too noisy, a parameter is refused, or the mass is infinite.
    /// </exception>
    public static RadialProfile FromFunction(
        Func<double, double> density, double scaleRadius, ProfileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(density);
        if (options?.ScaleRadius is { } other && other != scaleRadius)
        {
            throw new Refusal(nameof(scaleRadius), "given once, not in the options too", other).ToException();
        }

        var model = new AlignedBox<ProfileModel>();
        double[] radii = new double[Panel.Nodes];
        ProfileOptions scaled = (options ?? new()) with { ScaleRadius = scaleRadius };
        Refusal.ThrowIfAny(model.Value.BeginFunction(scaled.AsParameters, radii));
        while (!model.Value.IsComplete)
        {
            Refusal.ThrowIfAny(model.Value.ContinueFunction(radii, Array.ConvertAll(radii, density.Invoke)));
        }

        return new(Compact(model), QuantileMethod.Table, shape: null, options)
        {
            Uncut = new(() => FromFunction(density, scaleRadius, new() { Unbounded = true })),
        };
    }

    /// <summary>The same profile, with another way to find its quantiles and samples. It costs no set-up.</summary>
    /// <param name="method"><see cref="QuantileMethod.Table"/> or <see cref="QuantileMethod.Table32"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">It is another method, or floats cannot hold the radii.</exception>
    public RadialProfile WithMethod(QuantileMethod method)
    {
        Refusal.ThrowIfAny(Model.Check(new((long)method, IntoSingles: false)));
        return new(box, method, Shape, Options) { Uncut = Uncut };
    }

    /// <inheritdoc cref="NfwDistribution.Quantile(double)"/>
    public double Quantile(double p)
    {
        Span<double> value = [p];
        Quantiles<double>(value, value, new(LaneWidth.Vector128, Threads: 1));
        return value[0];
    }

    /// <inheritdoc cref="NfwDistribution.Quantile(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void Quantile(ReadOnlySpan<double> p, Span<double> destination, ParallelOptions? parallel = null) =>
        Quantiles(p, destination, Execution.From(parallel));

    /// <inheritdoc cref="NfwDistribution.Quantile(ReadOnlySpan{float}, Span{float}, ParallelOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public void Quantile(ReadOnlySpan<float> p, Span<float> destination, ParallelOptions? parallel = null) =>
        Quantiles(p, destination, Execution.From(parallel));

    /// <inheritdoc cref="NfwDistribution.Pdf(double)"/>
    public double Pdf(double r) => At(Statistic.Pdf, r);

    /// <inheritdoc cref="NfwDistribution.Pdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void Pdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map(Statistic.Pdf, r, destination, parallel);

    /// <inheritdoc cref="NfwDistribution.LogPdf(double)"/>
    public double LogPdf(double r) => At(Statistic.LogPdf, r);

    /// <inheritdoc cref="NfwDistribution.LogPdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void LogPdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map(Statistic.LogPdf, r, destination, parallel);

    /// <inheritdoc cref="NfwDistribution.Cdf(double)"/>
    public double Cdf(double r) => At(Statistic.Cdf, r);

    /// <inheritdoc cref="NfwDistribution.Cdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void Cdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map(Statistic.Cdf, r, destination, parallel);

    /// <inheritdoc cref="NfwDistribution.LogCdf(double)"/>
    public double LogCdf(double r) => At(Statistic.LogCdf, r);

    /// <inheritdoc cref="NfwDistribution.LogCdf(ReadOnlySpan{double}, Span{double}, ParallelOptions?)"/>
    public void LogCdf(ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel = null) =>
        Map(Statistic.LogCdf, r, destination, parallel);

    /// <inheritdoc cref="NfwDistribution.Sample(Span{double}, RandomStream, long, ParallelOptions?)"/>
    public void Sample(
        Span<double> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, Execution.From(parallel));

    /// <inheritdoc cref="NfwDistribution.Sample(Span{float}, RandomStream, long, ParallelOptions?)"/>
    public void Sample(
        Span<float> destination, RandomStream random, long start = 0, ParallelOptions? parallel = null) =>
        Draw(destination, random, start, Execution.From(parallel));

    /// <inheritdoc cref="NfwDistribution.Sample(Span{double}, Random)"/>
    public void Sample(Span<double> destination, Random random) => Draw(destination, random);

    /// <inheritdoc cref="NfwDistribution.Sample(Span{float}, Random)"/>
    public void Sample(Span<float> destination, Random random) => Draw(destination, random);

    private static RadialProfile FromTable(
        ReadOnlySpan<double> radii, ReadOnlySpan<double> values, bool areMasses, ProfileOptions? options)
    {
        Refusal.ThrowIfAny(TableRows.CheckCount(radii.Length));
        var rows = new TableRows(radii, values, areMasses, new double[TableRows.WorkspacePerRow * radii.Length]);
        var model = new AlignedBox<ProfileModel>();
        Refusal.ThrowIfAny(values.Length != radii.Length
            ? Refusal.Of(rows.ValuesName, "as many as the radii")
            : model.Value.OfTable(rows, options?.AsParameters ?? new()));
        return new(Compact(model), QuantileMethod.Table, shape: null, options);
    }

    private static AlignedBox<ProfileModel> OfShape(string shape, ProfileOptions? options)
    {
        ArgumentNullException.ThrowIfNull(shape);
        var model = new AlignedBox<ProfileModel>();
        Refusal.ThrowIfAny(model.Value.OfShape(shape, options?.AsParameters ?? new()));
        return Compact(model);
    }

    private static AlignedBox<ProfileModel> Compact(AlignedBox<ProfileModel> model)
    {
        var copy = new AlignedBox<ProfileModel>(model.Value.CopyBytes);
        model.Value.CopyTo(ref copy.Value);
        GC.KeepAlive(model);
        return copy;
    }

    private unsafe double At(Statistic function, double r)
    {
        Refusal.ThrowIfAny(Model.CheckFiniteMass());
        fixed (ProfileModel* model = &Model)
        {
            var exact = new AtRadii(model, function);
            return AtRadii.HasTable(function) ? functions.At((int)function, exact, r) : exact.Exactly(r);
        }
    }

    private unsafe void Map(
        Statistic function, ReadOnlySpan<double> r, Span<double> destination, ParallelOptions? parallel)
    {
        Refusal.ThrowIfAny(Model.CheckFiniteMass());
        fixed (ProfileModel* model = &Model)
        {
            if (AtRadii.HasTable(function))
            {
                functions.Map((int)function, new AtRadii(model, function), r, destination, parallel);
            }
            else
            {
                Spans.Map(new Only<AtRadii>(new(model, function)), r, destination, Execution.From(parallel));
            }
        }
    }

    private unsafe void Quantiles<TReal>(ReadOnlySpan<TReal> p, Span<TReal> destination, Execution execution)
        where TReal : unmanaged
    {
        fixed (ProfileModel* model = &Model)
        {
            Spans.Map(MethodInto<TReal>(model), p, destination, execution);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Draw<TReal>(Span<TReal> destination, RandomStream random, long start, Execution execution)
        where TReal : unmanaged
    {
        fixed (ProfileModel* model = &Model)
        {
            Spans.Draw(MethodInto<TReal>(model), random, start, destination, execution);
        }
    }

    private unsafe void Draw<TReal>(Span<TReal> destination, Random random) where TReal : unmanaged
    {
        fixed (ProfileModel* model = &Model)
        {
            Spans.Draw(MethodInto<TReal>(model), random, destination);
        }
    }

    /// <summary>Refuses a type that cannot hold the radii.</summary>
    private unsafe ProfileMethod MethodInto<TReal>(ProfileModel* model)
    {
        Refusal.ThrowIfAny(model->Check(new((long)Method, IntoSingles: typeof(TReal) == typeof(float))));
        return new(model, Method);
    }
}
