namespace NfwFast.Native;

/// <summary>The engine's functions of an array.</summary>
internal unsafe struct Evaluation(Evaluation.Function function, Layout layout, void* parameters, double* values, double* results, long count, int threads) : ICall, ISlices
{
    private FixedShape shape;

    /// <summary>C's nfwfast_function.</summary>
    public enum Function
    {
        Quantile,
        Pdf,
        LogPdf,
        Cdf,
        LogCdf,
    }

    [UnmanagedCallersOnly(EntryPoint = "engine_evaluate")]
    public static int Export(Report* report, Function function, Layout layout, void* parameters, double* values, double* results, long count, int threads) =>
        Report.Of(report, new Evaluation(function, layout, parameters, values, results, count, threads));

    public Refusal? Run()
    {
        Region column = layout switch
        {
            Layout.Concentrations => new("concentrations", parameters, count, sizeof(double)),
            Layout.Profiles => new("profiles", parameters, count, sizeof(Profile)),
            _ => default,
        };
        return Refusal.Outside((int)function, 0, (int)Function.LogCdf, nameof(function), "an nfwfast_function")
            ?? (layout == Layout.OneProfile ? Profile.Read((Profile*)parameters, out shape) : null)
            ?? Region.Check(count, [new("out", results, count, sizeof(double))], [new("values", values, count, sizeof(double)), column], inPlace: true)
            ?? (layout == Layout.Profiles ? CheckProfiles() : null)
            ?? Team.Share(this, count, threads);
    }

    public readonly void Run(long first, int length)
    {
        switch (function)
        {
            case Function.Quantile: Map<Quantile>(first, length); break;
            case Function.Pdf: Map<OfRadius<Pdf>>(first, length); break;
            case Function.LogPdf: Map<OfRadius<LogPdf>>(first, length); break;
            case Function.Cdf: Map<OfRadius<Cdf>>(first, length); break;
            default: Map<OfRadius<LogCdf>>(first, length); break;
        }
    }

    private readonly void Map<TFunction>(long first, int length) where TFunction : IProfileFunction
    {
        var x = new ReadOnlySpan<double>(values + first, length);
        var y = new Span<double>(results + first, length);
        switch (layout)
        {
            case Layout.None:
                LambertW.W0(x, y);
                break;
            case Layout.OneProfile:
                shape.Map<TFunction>(x, y, Execution.Serial);
                break;
            case Layout.Concentrations:
                Nfw.Map<TFunction>(x, new((double*)parameters + first, length), y, Execution.Serial);
                break;
            default:
                for (int i = 0; i < length; i++)
                {
                    ((Profile*)parameters)[first + i].Shape.Map<TFunction>(x.Slice(i, 1), y.Slice(i, 1), Execution.Serial);
                }

                break;
        }
    }

    private readonly Refusal? CheckProfiles()
    {
        for (long i = 0; i < count; i++)
        {
            if (((Profile*)parameters)[i].Check() is { } refusal)
            {
                return refusal with { Index = i };
            }
        }

        return null;
    }
}
