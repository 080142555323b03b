namespace NfwFast.Haloes;

/// <summary>What a halo must hold if it is to get points.</summary>
internal static class RowChecks
{
    /// <summary>Far past any physical value, and far from overflow.</summary>
    public const double Largest = 1e100;

    public const string MassRule = "from 0 to 1e100";

    private const string ReachRule =
        "small enough for the points to stay within half the box (is it in the unit of the positions?)";

    [MethodImpl(Jit.Inline)]
    public static bool IsMass(double mass) => mass is >= 0 and <= Largest;

    [MethodImpl(Jit.Loop)]
    public static Refusal? FirstFault(
        in HaloColumns haloes, in PopulationOptions.Values options, ReadOnlySpan<int> rows, bool withVelocities)
    {
        ReadOnlySpan<double> concentrations = haloes.Concentrations.Span, radii = haloes.VirialRadii.Span;
        ReadOnlySpan<double> positions = haloes.Positions.Span;
        ReadOnlySpan<double> masses = withVelocities ? haloes.Masses.Span : [];
        ReadOnlySpan<double> velocities = withVelocities ? haloes.Velocities.Span : [];
        ValueRange concentration = HaloRanges.Concentration, coordinate = options.Coordinates;
        foreach (int row in rows)
        {
            if (!concentration.Contains(concentrations[row]))
            {
                return Refuse("concentrations", concentration.Rule, concentrations[row], row);
            }

            if (radii[row] is not (>= FixedShape.MinRadius and <= FixedShape.MaxRadius))
            {
                return Refuse("virialRadii", FixedShape.RadiusRule, radii[row], row);
            }

            if (!options.AdmitsRadius(radii[row]))
            {
                return Refuse("virialRadii", ReachRule, radii[row], row);
            }

            if (!masses.IsEmpty && !IsMass(masses[row]))
            {
                return Refuse("masses", MassRule, masses[row], row);
            }

            for (int i = 3 * row; i < (3 * row) + 3; i++)
            {
                if (!coordinate.Contains(positions[i]))
                {
                    return Refuse("positions", coordinate.Rule, positions[i], row);
                }

                if (!velocities.IsEmpty && !(Math.Abs(velocities[i]) <= Largest))
                {
                    return Refuse("velocities", "finite", velocities[i], row);
                }
            }
        }

        return (haloes.HasShapes ? FirstBadShape(haloes, rows) : null)
            ?? (withVelocities && haloes.ScaleFactors.Length > 0 ? FirstBadScaleFactor(haloes, rows) : null);
    }

    /// <summary>The first halo that is too far out or too fast for outputs of floats, or with a huge scale.</summary>
    [MethodImpl(Jit.Loop)]
    public static Refusal? FirstOverflow(in Census call, ReadOnlySpan<int> rows)
    {
        const string Rule = "small enough for the type of the output (use another scale, or doubles)";
        double furthest = call.Options.BoxSize > 0 ? double.MaxValue : call.Positions.LargestComponent;
        double fastest = call.Velocities.LargestComponent;
        if (Math.Min(furthest, fastest) > 2 * Largest)
        {
            return null;
        }

        ReadOnlySpan<double> positions = call.Haloes.Positions.Span;
        ReadOnlySpan<double> velocities = call.Velocities.IsWanted ? call.Haloes.Velocities.Span : [];
        foreach (int row in rows)
        {
            double reach = call.Haloes.VirialRadii[row] * call.Options.OuterRadius;
            for (int i = 3 * row; i < (3 * row) + 3; i++)
            {
                if (Math.Abs(positions[i]) + reach > furthest)
                {
                    return Refuse("positions", Rule, Math.Abs(positions[i]) + reach, row);
                }

                if (!velocities.IsEmpty && Math.Abs(velocities[i]) > fastest)
                {
                    return Refuse("velocities", Rule, velocities[i], row);
                }
            }
        }

        return null;
    }

    [MethodImpl(Jit.Loop)]
    private static Refusal? FirstBadScaleFactor(in HaloColumns haloes, ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            if (Cosmology.CheckScaleFactor(haloes.ScaleFactors[row]) is { } refusal)
            {
                return refusal with { Parameter = "scaleFactors", Index = row };
            }
        }

        return null;
    }

    [MethodImpl(Jit.Loop)]
    private static Refusal? FirstBadShape(in HaloColumns haloes, ReadOnlySpan<int> rows)
    {
        ReadOnlySpan<double> bToA = haloes.BToA.Span, cToA = haloes.CToA.Span, axes = haloes.MajorAxes.Span;
        foreach (int row in rows)
        {
            if (!HaloRanges.BToA.Contains(bToA[row]))
            {
                return Refuse("bToA", HaloRanges.BToA.Rule, bToA[row], row);
            }

            if (!HaloRanges.CToA(bToA[row]).Contains(cToA[row]))
            {
                return Refuse("cToA", HaloRanges.CToA(bToA[row]).Rule, cToA[row], row);
            }

            double size = Math.Abs(axes[3 * row]) + Math.Abs(axes[(3 * row) + 1]) + Math.Abs(axes[(3 * row) + 2]);
            if (size is not (>= 1 / Largest and <= Largest))
            {
                return Refuse("majorAxes", "finite and not zero", size, row);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Refusal? Refuse(string column, string rule, double value, int row) => new(column, rule, value, row);
}
