namespace NfwFast.Catalogues;

/// <summary>
/// The one place that settles a fact: by its option, else by the file. It notes where the two contradict each other,
/// and looks at a fact only when it is asked for it.
/// </summary>
internal sealed class Facts(CatalogueHeader header, CatalogueOptions options)
{
    public const string DropTheFlag = "Drop the flag, or correct the file if it is wrong";

    /// <summary>People quote a cosmology or a redshift to two or three digits, but a box exactly.</summary>
    private const double Quoted = 5e-3, Exact = 1e-4;

    private readonly List<string> contradictions = [];

    public IEnumerable<string> Contradictions => contradictions.Distinct();

    public Sourced<double>? ScaleFactor =>
        Settle(Subject.ScaleFactor, options.ScaleFactor.From("given"), header.ScaleFactor);

    public Sourced<double>? OmegaMatter =>
        Settle(Subject.OmegaMatter, options.OmegaMatter.From(OptionName.OmegaMatter), header.OmegaMatter);

    public Sourced<double>? HubbleConstant =>
        Settle(Subject.HubbleConstant, options.HubbleConstant.From(OptionName.HubbleConstant), header.HubbleConstant);

    public static bool Differ(double first, double second, double tolerance = Quoted) =>
        Math.Abs((first / second) - 1) > tolerance;

    /// <summary>A box of 0 asks for no wrapping, which contradicts nothing.</summary>
    public Sourced<double>? Box(Func<Sourced<double>?> readFile) => options.BoxSize switch
    {
        null => Settle(Subject.Box, null, readFile()),
        0 => new(0, OptionName.BoxSize),
        _ => Settle(Subject.Box, options.BoxSize.From(OptionName.BoxSize), OrNull(readFile), Exact),
    };

    /// <summary>A unit that leaves its frame open agrees with either frame. A format's habit is no statement.</summary>
    public Sourced<Unit>? Unit(string owner, Sourced<Unit>? given, Func<Sourced<Unit>?> readFile) => Settle(
        $"the unit of {owner}",
        given,
        given is null ? readFile() : OrNull(readFile) is { Source: not Source.Format } stated ? stated : null,
        (a, b) => Differ(a.Scale, b.Scale) || a.HPower != b.HPower || a.APower - b.APower is > 0 or < 0);

    /// <summary>What the file says, or null if that is faulty.</summary>
    public static Sourced<TValue>? OrNull<TValue>(Func<Sourced<TValue>?> readFile)
    {
        try
        {
            return readFile();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private Sourced<double>? Settle(
        string subject, Sourced<double>? given, Sourced<double>? stated, double tolerance = Quoted) =>
        Settle(subject, given, stated, (first, second) => Differ(first, second, tolerance));

    private Sourced<TValue>? Settle<TValue>(
        string subject, Sourced<TValue>? given, Sourced<TValue>? stated, Func<TValue, TValue, bool> differ)
    {
        if (given is not null && stated is not null && differ(given.Value, stated.Value))
        {
            contradictions.Add($"{subject} was taken as {given}, but the file says {stated}. {DropTheFlag}");
        }

        if (given is null && header.Disputed.Contains(subject))
        {
            contradictions.Add($"the file gives two values for {subject}. Give the right one by its flag");
        }

        return given ?? stated;
    }
}

/// <summary>What messages call the facts that a file may state.</summary>
internal static class Subject
{
    public const string ScaleFactor = "the scale factor", Box = "the box";
    public const string OmegaMatter = "Omega_m", HubbleConstant = "the Hubble constant";
}
