namespace NfwFast;

/// <summary>Whether profiles are valid, and whether floats can hold their radii where they must.</summary>
/// <param name="Method">That of a quantile, as a caller gave it. The other functions take Halley's.</param>
/// <param name="IntoSingles">Whether the results are radii that are stored as floats.</param>
internal readonly record struct ProfileCheck(long Method, bool IntoSingles)
{
    /// <summary>
    /// For the methods in single precision. Floats are normal from 1.2e-38 to 3.4e38. The least sample is 1.5e-5 of
    /// the scale or the outer radius, and no partial sum is ten times the outer radius.
    /// </summary>
    public const double MinRadius = 1e-30, MaxRadius = 1e36;

    /// <summary>With a scale or outer radius this small, one rounded sample in 1e10 is not a normal float.</summary>
    private const double MinRoundedRadius = 1e-33;

    private const string Advice = " in single precision (use another unit, or double precision)";
    private const string MethodRule =
        "halley (0), polynomial (1), polynomial32 (2), lambert32 (3), table (4) or table32 (5)";

    public bool ComputesInSingles =>
        (QuantileMethod)Method is QuantileMethod.Polynomial32 or QuantileMethod.Lambert32 or QuantileMethod.Table32;

    /// <summary>The radii that take about as long as a chunk should.</summary>
    public int Chunk => ComputesInSingles ? 2 * Driver.Chunk : Driver.Chunk;

    [MethodImpl(Jit.Inline)]
    public Refusal? OfMethod() => Refusal.Outside(Method, 0, (int)QuantileMethod.Table32, "method", MethodRule);

    [MethodImpl(Jit.Inline)]
    public Refusal? Of(in FixedShape shape) => OfMethod()
        ?? (ComputesInSingles || IntoSingles ? OfRadii(1 / shape.InverseScale, shape.Inner, shape.Outer) : null);

    /// <summary>Refuses the first bad row of a range.</summary>
    [MethodImpl(Jit.Loop)]
    public Refusal? Of(in ProfileColumns profiles, Rows rows)
    {
        long doubtful = UsualProfiles.Holds(profiles, rows) ? 0 : rows.Count;
        for (long row = rows.First; row < rows.First + doubtful; row++)
        {
            double c = profiles.Concentration[row], virial = profiles.VirialRadius[row];
            double inner = profiles.InnerRadius[row], outer = profiles.OuterRadius[row];
            if ((FixedShape.Check(c, virial, inner, outer) ?? OfRadii(1 / (c / virial), inner, outer)) is { } refusal)
            {
                return refusal with { Index = row };
            }
        }

        return null;
    }

    private Refusal? OfRadii(double scaleRadius, double inner, double outer)
    {
        bool isCoreTooSmall = Math.Max(scaleRadius, inner) < (ComputesInSingles ? MinRadius : MinRoundedRadius);
        if (ComputesInSingles)
        {
            return Refusal.Outside(outer, MinRadius, MaxRadius, "outerRadius", "from 1e-30 to 1e36" + Advice)
                ?? (isCoreTooSmall ? new(nameof(scaleRadius), "at least 1e-30" + Advice, scaleRadius) : null);
        }

        return !IntoSingles ? null
            : Refusal.Outside(outer, MinRoundedRadius, float.MaxValue, "outerRadius", "from 1e-33 to 3.4e38" + Advice)
                ?? (isCoreTooSmall ? new(nameof(scaleRadius), "at least 1e-33" + Advice, scaleRadius) : null);
    }
}
