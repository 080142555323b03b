namespace NfwFast.Native;

/// <summary>A function of the profile at each of some values, or with no parameters Lambert's W.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Evaluation : ICall
{
    public Which Function;
    public Layout Layout;
    public void* Parameters, Options;
    public double* Values, Results;
    public long Count, Threads;

    /// <summary>C's nfwfast_function.</summary>
    public enum Which : long
    {
        Quantile,
        Pdf,
        LogPdf,
        Cdf,
        LogCdf,
    }

    [UnmanagedCallersOnly(EntryPoint = "engine_evaluation")]
    public static int Export(Report* report, Evaluation* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        FixedShape shape = default;
        RadiusOptions options = default;
        Region output = Region.Of("out", Results, Count), input = Region.Of("values", Values, Count);
        Region column = Layout switch
        {
            Layout.Concentrations => Region.Of("concentrations", (double*)Parameters, Count),
            Layout.Profiles => Region.Of("profiles", (Profile*)Parameters, Count),
            _ => default,
        };
        return Refusal.Outside((long)Function, 0, (long)Which.LogCdf, "function", "an nfwfast_function")
            ?? (Layout == Layout.OneProfile ? Profile.Read((Profile*)Parameters, out shape) : null)
            ?? RadiusOptions.Read(Options, shape, out options)
            ?? Region.Check(Count, [output], [input, column], inPlace: true)
            ?? (Layout == Layout.Profiles ? CheckProfiles() : null)
            ?? Evaluate(shape, options);
    }

    private readonly Refusal? Evaluate(in FixedShape shape, RadiusOptions options) => Function switch
    {
        _ when Layout == Layout.None => Share(default(LambertKernel)),
        Which.Quantile when options.IsSingle => Share(new Polynomial32(shape)),
        Which.Quantile when options.UsePolynomial(shape) => Share(new Polynomial(shape)),
        Which.Quantile => Evaluate<Quantile>(shape),
        Which.Pdf => Evaluate<OfRadius<Pdf>>(shape),
        Which.LogPdf => Evaluate<OfRadius<LogPdf>>(shape),
        Which.Cdf => Evaluate<OfRadius<Cdf>>(shape),
        _ => Evaluate<OfRadius<LogCdf>>(shape),
    };

    private readonly Refusal? Evaluate<TFunction>(in FixedShape shape) where TFunction : unmanaged, IProfileFunction =>
        Layout switch
        {
            Layout.OneProfile => Share(new OneProfile<TFunction>(shape)),
            Layout.Concentrations => Share(default(ManyProfiles<TFunction>), (double*)Parameters),
            _ => Team.Share(new OneByOne<TFunction>((Profile*)Parameters, Values, Results), Count, Threads),
        };

    private readonly Refusal? Share<TKernel>(TKernel kernel, double* column = null)
        where TKernel : unmanaged, IKernel =>
        Team.Share(new Mapping<TKernel>(kernel, column, Values, Results), Count, Threads);

    private readonly Refusal? CheckProfiles()
    {
        for (long i = 0; i < Count; i++)
        {
            if (((Profile*)Parameters)[i].Check() is { } refusal)
            {
                return refusal with { Index = i };
            }
        }

        return null;
    }

    private readonly struct OneByOne<TFunction>(Profile* profiles, double* values, double* results) : ISlices
        where TFunction : unmanaged, IProfileFunction
    {
        public void Run(long first, int count)
        {
            for (long i = first; i < first + count; i++)
            {
                profiles[i].Shape.Map<TFunction>(new(values + i, 1), new(results + i, 1), Execution.Serial);
            }
        }
    }
}
