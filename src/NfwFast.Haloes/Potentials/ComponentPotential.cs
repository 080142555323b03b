namespace NfwFast.Haloes;

/// <summary>Ψ = −Φ of one component's own mass: M(r)/r, plus the outer integral of dM/r.</summary>
internal unsafe struct ComponentPotential
{
    private ComponentDensity density;

    /// <summary>For each panel, the integral of dM/x beyond its end, over the whole mass. x is r/rs.</summary>
    private fixed double outerIntegrals[MassPanels.Capacity];

    private readonly ref readonly MassPanels Masses => ref density.Profile->Panels;

    /// <summary>
    /// Whether Ψ has a limit at infinity. If not, the mass beyond the panels is left out, which changes no force.
    /// </summary>
    public readonly bool HasLimit => !Masses.IsInfinite || Masses.OuterTail.Slope < 0.95;

    public void Integrate(in ComponentDensity source)
    {
        density = source;
        ReadOnlySpan<Panel> panels = Masses.Panels;
        double integral = OverOuterTail(panels[^1].End);
        for (int i = panels.Length - 1; i >= 0; i--)
        {
            outerIntegrals[i] = integral;
            integral += OverPanel(panels[i], panels[i].Start);
        }
    }

    /// <summary>At u = ln r.</summary>
    public readonly double At(double u)
    {
        double ofInnerMass = density.MassFractions(u).Inside * Portable.Exp(-u);
        double ofOuterMass = OuterIntegral(u - density.LogScale) * Portable.Exp(-density.LogScale);
        return density.PanelMass * (ofInnerMass + ofOuterMass);
    }

    private readonly double OuterIntegral(double logX)
    {
        ReadOnlySpan<Panel> panels = Masses.Panels;
        if (logX >= panels[^1].End)
        {
            return OverOuterTail(logX);
        }

        int holder = Masses.Holding(logX);
        double start = panels[holder].Start;
        double integral = outerIntegrals[holder] + OverPanel(panels[holder], Math.Max(logX, start));
        if (logX >= start || !Masses.InnerTail.Exists)
        {
            return integral;
        }

        double power = Masses.InnerTail.Slope - 1, span = start - logX;
        double atStart = Portable.Exp(Masses.InnerTail.LogRate - Masses.LogTotal - start);
        return integral + (atStart * PowerTail.Integral(-power, span));
    }

    private readonly double OverOuterTail(double logX) => Masses.OuterTail is { Exists: true } tail && HasLimit
        ? Portable.Exp(Masses.LogRate(logX + 1e-12) - Masses.LogTotal - logX) / (1 - tail.Slope)
        : 0;

    [MethodImpl(Jit.Loop)]
    private readonly double OverPanel(in Panel panel, double from)
    {
        double sum = 0, width = panel.End - from;
        for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
        {
            double logX = from + (width * GaussLegendre.Nodes[i]), rate = panel.At(logX).Rate / Masses.Total;
            sum += rate > 0 ? GaussLegendre.Weights[i] * rate * Portable.Exp(-logX) : 0;
        }

        return sum * width;
    }
}
