using System.Runtime.CompilerServices;

namespace NfwFast.Native;

/// <summary>Radii, or with no parameters the stream's uniforms.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Sampling : ICall
{
    public Layout Layout;
    public void* Parameters, Options, Results;
    public long ResultSize;
    public Draw Draw;

    [UnmanagedCallersOnly(EntryPoint = "engine_sampling")]
    public static int Export(Report* report, Sampling* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        FixedShape shape = default;
        RadiusOptions options = default;
        var output = new Region("out", Results, Draw.Count, (int)ResultSize);
        bool hasColumn = Layout == Layout.Concentrations;
        Region column = hasColumn ? Region.Of("concentrations", (double*)Parameters, Draw.Count) : default;
        return (Layout == Layout.OneProfile ? Profile.Read((Profile*)Parameters, out shape) : null)
            ?? RadiusOptions.Read(Options, shape, out options)
            ?? Region.Check(Draw.Count, [output], [column], inPlace: true)
            ?? Draw.CheckStart()
            ?? (ResultSize == sizeof(float) ? Share<float>(shape, options) : Share<double>(shape, options));
    }

    private readonly Refusal? Share<TResult>(in FixedShape shape, RadiusOptions options) where TResult : unmanaged =>
        Layout switch
        {
            Layout.None when typeof(TResult) == typeof(float) => InSingles<SingleUniforms, TResult>(default),
            Layout.None => Draw.Share(new Uniforms(Draw, (double*)Results)),
            Layout.Concentrations => Draw.Share(new Each<TResult>(Draw, (double*)Parameters, (TResult*)Results)),
            _ when options.IsSingle => ByPolynomial32<TResult>(shape),
            _ when options.UsePolynomial(shape) => ByPolynomial<TResult>(shape),
            _ => Draw.Share(new Halley<TResult>(Draw, shape, (TResult*)Results)),
        };

    /// <summary>A polynomial is large, so it has a stack frame of its own, which other calls need not clear.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly Refusal? ByPolynomial<TResult>(in FixedShape shape) where TResult : unmanaged =>
        Draw.Share(new Fitted<TResult>(Draw, new(shape), (TResult*)Results));

    /// <inheritdoc cref="ByPolynomial"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly Refusal? ByPolynomial32<TResult>(in FixedShape shape) where TResult : unmanaged =>
        InSingles<Polynomial32, TResult>(new(shape));

    private readonly Refusal? InSingles<TSampler, TResult>(TSampler sampler)
        where TSampler : unmanaged, ISingleSampler
        where TResult : unmanaged =>
        Draw.Share(new FromSingles<TSampler, TResult>(Draw, sampler, (TResult*)Results), Driver.SingleChunk);

    private readonly struct FromSingles<TSampler, TResult>(Draw draw, TSampler sampler, TResult* results) : ISlices
        where TSampler : unmanaged, ISingleSampler
        where TResult : unmanaged
    {
        public void Run(long first, int count)
        {
            var values = new Span<TResult>(results + first, count);
            SingleSampler.Draw(sampler, draw.Random, draw.Start + first, values, Execution.Serial);
        }
    }

    private readonly struct Uniforms(Draw draw, double* results) : ISlices
    {
        public void Run(long first, int count) =>
            draw.Random.FillUniform(new(results + first, count), draw.Start + first);
    }

    private readonly struct Halley<TResult>(Draw draw, FixedShape shape, TResult* results) : ISlices
        where TResult : unmanaged
    {
        public void Run(long first, int count) =>
            shape.Sample<TResult>(new(results + first, count), draw.Random, draw.Start + first, Execution.Serial);
    }

    private readonly struct Fitted<TResult>(Draw draw, Polynomial polynomial, TResult* results) : ISlices
        where TResult : unmanaged
    {
        public void Run(long first, int count)
        {
            var radii = new Span<TResult>(results + first, count);
            FusedSampler.Draw(polynomial, draw.Random, draw.Start + first, radii, Execution.Serial);
        }
    }

    private readonly struct Each<TResult>(Draw draw, double* concentrations, TResult* results) : ISlices
        where TResult : unmanaged
    {
        public void Run(long first, int count)
        {
            var radii = new Span<TResult>(results + first, count);
            Nfw.Sample(new(concentrations + first, count), radii, draw.Random, draw.Start + first, Execution.Serial);
        }
    }
}
