namespace NfwFast.Native;

/// <summary>C's nfwfast_radius_options, after its size.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct RadiusOptions : IDefaults<RadiusOptions>
{
    public long Method;

    public static RadiusOptions Defaults => new() { Method = (long)QuantileMethod.Halley };

    public readonly bool IsSingle => Method == (long)QuantileMethod.Polynomial32;

    public static unsafe Refusal? Read(void* options, in FixedShape shape, out RadiusOptions read) =>
        Growable.Read(options, "options->size", out read) ?? Polynomial.Check(read.Method, shape);

    public readonly bool UsePolynomial(in FixedShape shape) => Polynomial.Serves(shape, (QuantileMethod)Method);
}
