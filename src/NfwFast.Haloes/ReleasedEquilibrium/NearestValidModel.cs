using Values = NfwFast.Haloes.EquilibriumOptions.Values;

namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>Finds which option keeps a model from equilibrium, and the nearest round value of it that works.</summary>
internal ref struct NearestValidModel(ref EquilibriumTables tables, in EquilibriumModel model)
{
    private const string Aim = " enough for the distribution function to stay positive";

    /// <summary>Slopes and anisotropies are tried in twentieths.</summary>
    private const double Steps = 20;

    private readonly ref EquilibriumTables tables = ref tables;
    private readonly ref readonly EquilibriumModel model = ref model;
    private readonly Values refused = model.Options;

    private static ReadOnlySpan<double> RoundTapers => [0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5, 1, 2, 5];

    private static ReadOnlySpan<double> RoundDigits => [10, 12, 15, 20, 25, 30, 40, 50, 60, 80];

    /// <summary>First come the changes that lead back towards the plain halo.</summary>
    public readonly Refusal Find() =>
        LongerTaper(Values.DefaultTaper)
        ?? LargerRadius()
        ?? LowerAnisotropy(least: 0)
        ?? SteeperCusp()
        ?? LongerTaper(double.PositiveInfinity)
        ?? LowerAnisotropy(least: -0.45)
        ?? Jointly();

    private readonly bool Works(Values options) => tables.HasEquilibrium(model, options);

    private readonly Refusal? LongerTaper(double most)
    {
        foreach (double taper in RoundTapers)
        {
            if (taper > refused.Taper && taper <= most && Works(refused with { Taper = taper }))
            {
                return new("taper", "long" + Aim, refused.Taper, Hint: taper);
            }
        }

        return null;
    }

    private readonly Refusal? LargerRadius()
    {
        double given = refused.AnisotropyRadius;
        if (double.IsInfinity(given) || !Works(refused with { AnisotropyRadius = double.PositiveInfinity }))
        {
            return null;
        }

        double least = Math.Max(given, 1e-3 * model.Units.Length);
        for (int exponent = (int)Math.Floor(Math.Log10(least)) - 1; exponent < 40; exponent++)
        {
            foreach (double digits in RoundDigits)
            {
                double scale = double.Exp10(Math.Abs(exponent));
                double radius = exponent < 0 ? digits / scale : digits * scale;
                if (radius > least && Works(refused with { AnisotropyRadius = radius }))
                {
                    return new("anisotropyRadius", "large" + Aim, given, Hint: radius);
                }
            }
        }

        return null;
    }

    private readonly Refusal? LowerAnisotropy(double least)
    {
        for (int step = (int)Math.Ceiling(refused.Anisotropy * Steps) - 1; step / Steps >= least; step--)
        {
            if (Works(refused with { Anisotropy = step / Steps }))
            {
                return new("anisotropy", "low" + Aim + " in this cusp", refused.Anisotropy, Hint: step / Steps);
            }
        }

        return null;
    }

    private readonly Refusal? SteeperCusp()
    {
        for (int step = (int)(refused.InnerSlope * Steps) + 1; step / Steps <= Values.SteepestSlope; step++)
        {
            if (Works(refused with { InnerSlope = step / Steps }))
            {
                const string Rule = "steep" + Aim + " with these orbits and central masses";
                return new("innerSlope", Rule, refused.InnerSlope, Hint: step / Steps);
            }
        }

        return null;
    }

    private readonly Refusal Jointly()
    {
        const string Rule = "raised together with a longer taper or less radial orbits, for the distribution function "
            + "to stay positive; no one change is enough";
        return new("innerSlope", Rule, refused.InnerSlope);
    }
}
