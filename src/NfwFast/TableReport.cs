namespace NfwFast;

/// <summary>What is doubtful about the profile of a table.</summary>
[Flags]
public enum TableDoubts
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The <see cref="TableReport.CdfError"/> is above its bound.</summary>
    Fit = 1,

    /// <summary>Densities are continued inwards with over 25% of the mass, or over 1% if steeper than r^-2.5.</summary>
    InnerContinuation = 2,

    /// <summary>Over half of a finite mass lies beyond the last row.</summary>
    OuterContinuation = 4,
}

/// <summary>How well a table was fitted, and what was added to it or taken from it.</summary>
/// <param name="CdfError">
/// The largest difference between the curve's CDF and that of the rows, before any cut-off.
/// </param>
/// <param name="InnerSlope">d ln ρ/d ln r of the power law that continues it inwards.</param>
/// <param name="InnerFraction">
/// The fraction of the profile's mass within the first row. It is 0 if that mass is infinite.
/// </param>
/// <param name="OuterSlope">The same outwards, before any cut-off.</param>
/// <param name="OuterFraction">The fraction beyond the last row. It is 1 if the mass is infinite.</param>
/// <param name="CutOffFraction">
/// The fraction of the mass between the first and the last row that a cut-off or an edge removes.
/// </param>
/// <param name="Doubts">What deserves a warning.</param>
public readonly record struct TableReport(
    double CdfError, double InnerSlope, double InnerFraction, double OuterSlope, double OuterFraction,
    double CutOffFraction, TableDoubts Doubts)
{
    /// <summary>
    /// A larger <see cref="CdfError"/> is doubtful, unless the table holds so few particles that it is noise.
    /// </summary>
    public const double CdfBound = 0.015;

    /// <summary>
    /// Whether densities at the centres of equal bins from radius 0 were fitted as the means in those bins.
    /// </summary>
    public bool TakesBinMeans { get; init; }

    internal static TableReport Of(in ProfileModel model)
    {
        ref readonly TableFit table = ref model.Density.Table;
        (double inner, double outer) = model.HasFiniteMass
            ? (model.Cdf(table.FirstRadius), 1 - model.Cdf(table.LastRadius))
            : (0, 1);
        bool isInnerDoubtful = !table.HoldsMasses && inner > (table.EndSlopes.Inner < -2.5 ? 0.01 : 0.25);
        TableDoubts doubts = (table.CdfError > Math.Max(CdfBound, 1.5 * table.CountingNoise) ? TableDoubts.Fit : 0)
            | (isInnerDoubtful ? TableDoubts.InnerContinuation : 0)
            | (model.HasFiniteMass && outer > 0.5 ? TableDoubts.OuterContinuation : 0);
        return new(
            table.CdfError, table.EndSlopes.Inner, inner, table.EndSlopes.Outer, outer, RemovedFraction(model), doubts)
        {
            TakesBinMeans = table.TakesBinMeans,
        };
    }

    private static double RemovedFraction(in ProfileModel model)
    {
        const int Steps = 4000;
        ref readonly RadialDensity density = ref model.Density;
        double first = density.LogOf(density.Table.FirstRadius), last = density.LogOf(density.Table.LastRadius);
        double whole = 0, kept = 0;
        for (int i = 0; i < Steps; i++)
        {
            double u = first + ((last - first) * (i + 0.5) / Steps),
                radius = density.Parameters.ScaleRadius * Portable.Exp(u);
            whole += Portable.Exp(density.UncutLogMass(u) - model.Panels.LogTotal);
            kept += radius >= model.Minimum && radius <= model.Maximum
                ? Portable.Exp(density.LogMass(u) - model.Panels.LogTotal)
                : 0;
        }

        return 1 - (kept / whole);
    }
}
