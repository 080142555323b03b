namespace NfwFast.Native;

/// <summary>C's nfwfast_radius_options, after its size.</summary>
internal struct RadiusOptions : IDefaults<RadiusOptions>
{
    public long Method;

    public static RadiusOptions Defaults => new() { Method = (long)QuantileMethod.Halley };

    [MethodImpl(Jit.Inline)]
    public static unsafe Refusal? Read(void* options, bool intoSingles, out ProfileCheck check)
    {
        Refusal? refusal = Growable.Read(options, "options->size", out RadiusOptions read);
        check = new(read.Method, intoSingles);
        return refusal ?? check.OfMethod();
    }
}
