namespace NfwFast.Native;

/// <summary>Radii, or with no parameters the stream's uniforms.</summary>
internal unsafe struct Sampling(Layout layout, void* parameters, void* results, int resultSize, long count, RandomStream random, long start, int threads) : ICall, ISlices
{
    private FixedShape shape;

    [UnmanagedCallersOnly(EntryPoint = "engine_sample")]
    public static int Export(Report* report, Layout layout, void* parameters, void* results, int resultSize, long count, ulong seed, ulong stream, long start, int threads) =>
        Report.Of(report, new Sampling(layout, parameters, results, resultSize, count, new(seed, stream), start, threads));

    public Refusal? Run() =>
        (layout == Layout.OneProfile ? Profile.Read((Profile*)parameters, out shape) : null)
        ?? Region.Check(
            count, [new("out", results, count, resultSize)], [layout == Layout.Concentrations ? new("concentrations", parameters, count, sizeof(double)) : default], inPlace: true)
        ?? Region.CheckStart(start, count)
        ?? Team.Share(this, count, threads);

    public readonly void Run(long first, int length)
    {
        if (layout == Layout.None)
        {
            random.FillUniform(new((double*)results + first, length), start + first);
        }
        else if (resultSize == sizeof(float))
        {
            Draw(new Span<float>((float*)results + first, length), first);
        }
        else
        {
            Draw(new Span<double>((double*)results + first, length), first);
        }
    }

    private readonly void Draw<TResult>(Span<TResult> radii, long first) where TResult : unmanaged
    {
        if (layout == Layout.OneProfile)
        {
            shape.Sample(radii, random, start + first, Execution.Serial);
        }
        else
        {
            Nfw.Sample(new((double*)parameters + first, radii.Length), radii, random, start + first, Execution.Serial);
        }
    }
}
