namespace NfwFast.Haloes;

/// <summary>
/// A tracer's distribution function, F(Q) = ∫ ρ″(Ψ)·(Q − Ψ)^(β₀ − ½) dΨ/(√8·π²) of its augmented density. At β₀ = 0
/// it is Eddington's f. Otherwise it lacks a constant factor, on which no draw depends.
/// </summary>
/// <remarks>
/// The nodes' radii are a smooth function of their number t, so derivatives are central differences in t, and the
/// integral is a sum with a <see cref="SingularRule"/> at its start. Differences of Ψ are sums of the drops between
/// nodes, so they keep their digits in a core.
/// </remarks>
internal struct Inversion
{
    /// <summary>The nodes at each end that only feed the differences.</summary>
    public const int Margin = 12;

    private const int Capacity = 4096;

    /// <summary>Past the last radius that is drawn, the nodes go on until the density has fallen by e⁻²⁰.</summary>
    private const double Overrun = 20;

    /// <summary>At each node: u = ln r, Ψ and F.</summary>
    public Row LogRadii, Potentials, Values;

    /// <summary>At each node: v_esc²/2 of the fastest particle, and σr² from the Jeans equation.</summary>
    public Row EscapeEnergies, Variances;

    /// <summary>The fall of Ψ to the next node, and the rates −dΨ/dt and dF/dt.</summary>
    public Row Drops, Rates, Slopes;

    /// <summary>ln ρ, ρ, dρ/dΨ and −d(dρ/dΨ)/dt, with ρ in units of its value at the first node.</summary>
    private Row logDensities, densities, gradients, curvatures;

    /// <summary>The nodes from <see cref="Margin"/> to this one have values.</summary>
    public int Last { readonly get; private set; }

    public readonly double LogUnit => logDensities[0];

    private readonly int Count => Last + Margin + 1;

    /// <summary>Returns false if the nodes cannot span the tracer.</summary>
    [MethodImpl(Jit.Loop)]
    public bool Invert<T, TPotential>(
        in Tracer tracer, in TPotential potential, in RadialRange range, Resolution resolution)
        where T : struct, ILanes<T>
        where TPotential : struct, ISphericalPotential
    {
        if (!PlaceNodes(tracer, range, resolution))
        {
            return false;
        }

        Differentiate(potential);
        SolveJeans();
        CloseOutskirts(resolution);
        var rule = new SingularRule(power: tracer.Orbits.Beta - 0.5);
        for (int i = Margin - 3; i <= Last + 3; i += T.Count)
        {
            ((Abel<T>(i, rule) + Correction<T>(i, rule)) / (Math.Sqrt(8) * Math.PI * Math.PI)).Store<double>(Values, i);
        }

        for (int i = Margin; i <= Last; i++)
        {
            Slopes[i] = Derivative(Values, i);
        }

        return true;
    }

    /// <summary>F where Ψ is lower than at a node by some difference: Hermite's cubic.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly double ValueBelow(int node, double difference)
    {
        double drop = Drops[node];
        return Cubics.Hermite(
            Values[node], Values[node + 1], Slopes[node] * drop / Rates[node],
            Slopes[node + 1] * drop / Rates[node + 1], difference / drop);
    }

    /// <summary>The last node with a value that is not beyond u, and the part of a step in t from there to u.</summary>
    public readonly (int Node, double Part) Locate(double u)
    {
        int found = ((ReadOnlySpan<double>)LogRadii)[Margin..Last].BinarySearch(u);
        int node = Margin + Math.Max(found < 0 ? ~found - 1 : found, 0);

        // The steps in u change slowly, so t is a parabola in the fraction of the step.
        double step = LogRadii[node + 1] - LogRadii[node], fraction = (u - LogRadii[node]) / step;
        double growth = (LogRadii[node + 2] - LogRadii[node + 1] - LogRadii[node] + LogRadii[node - 1]) / 4;
        return (node, fraction + (growth / step * fraction * (1 - fraction)));
    }

    /// <summary>t at u.</summary>
    public readonly double Coordinate(double u) => Locate(u) is var (node, part) ? node + part : 0;

    /// <summary>
    /// F at Q, as a factor and the exponent of a second one, so that its logarithm never underflows. Beyond the nodes
    /// it goes on as a power of the radius.
    /// </summary>
    public readonly (double Factor, double Exponent) At<TPotential>(double energy, in TPotential potential)
        where TPotential : struct, ISphericalPotential
    {
        const double Farthest = 200, Flat = 0.02;
        const int Baseline = 8;
        if (energy <= Potentials[Margin] && energy >= Potentials[Last])
        {
            int node = Margin;
            for (int past = Last; past - node > 1;)
            {
                int middle = (node + past) / 2;
                (node, past) = energy <= Potentials[middle] ? (middle, past) : (node, middle);
            }

            double difference = Math.Min(Potentials[node] - energy, Drops[node]);
            return (ValueBelow(node, difference), LogUnit);
        }

        if (!(energy > 0 && energy <= potential.RelativePotential(-Farthest) * (1 + 1e-12)))
        {
            return (double.IsNaN(energy) ? energy : 0, 0);
        }

        (int end, int other) = energy > Potentials[Margin] ? (Margin, Margin + Baseline) : (Last, Last - Baseline);
        double change = Portable.LogOfAny(Values[end] / Values[other]);
        double slope = Math.Abs(change) > Flat ? change / (LogRadii[end] - LogRadii[other]) : 0;
        double u = LogRadiusOf(energy, potential, LogRadii[end], Farthest);
        return (Values[end], LogUnit + (slope * (u - LogRadii[end])));
    }

    /// <summary>Newton's method on ln Ψ, which bisects if it leaves its bracket.</summary>
    private static double LogRadiusOf<TPotential>(double energy, in TPotential potential, double u, double farthest)
        where TPotential : struct, ISphericalPotential
    {
        double inside = -farthest, outside = farthest;
        for (double step = 1; Math.Abs(step) > 1e-9 && outside - inside > 1e-9; u += step)
        {
            double here = potential.RelativePotential(u);
            (inside, outside) = here > energy ? (u, outside) : (inside, u);
            step = Portable.LogOfAny(here / energy) * here / potential.CircularSpeedSquared(u);
            step = u + step >= inside && u + step <= outside ? step : ((inside + outside) / 2) - u;
        }

        return u;
    }

    /// <summary>By t, to sixth order.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Derivative(ReadOnlySpan<double> y, int i) =>
        ((45 * (y[i + 1] - y[i - 1])) - (9 * (y[i + 2] - y[i - 2])) + (y[i + 3] - y[i - 3])) * (1.0 / 60);

    /// <summary>Of a positive function of t, to sixth order.</summary>
    [MethodImpl(Jit.Inline)]
    private static double IntegralToNext(ReadOnlySpan<double> y, int i)
    {
        double near = y[i] + y[i + 1], next = y[i - 1] + y[i + 2], far = y[i - 2] + y[i + 3];
        return Math.Max(((802 * near) - (93 * next) + (11 * far)) / 1440, near / 8);
    }

    /// <summary>
    /// Nodes are densest where the mass is, and the density changes by at most a third of an e-fold between them.
    /// </summary>
    private bool PlaceNodes(in Tracer tracer, in RadialRange range, Resolution resolution)
    {
        const double SparseNodes = 6, BulkNodes = 20, NodesPerFall = 3, SteepestFall = 5, Lead = 4;
        double u = Portable.Log(range.Innermost) - Lead;
        double outermost = Portable.Log(range.Outermost);
        double logDensity = tracer.LogAugmentedDensity(u);
        double end = tracer.LogAugmentedDensity(outermost) - Overrun;
        double slope = (logDensity - tracer.LogAugmentedDensity(u - (1 / SparseNodes))) * SparseNodes;
        Last = int.MaxValue - Capacity;
        for (int i = 0; i < Count; i++)
        {
            if (i >= Capacity - (2 * Margin) || !double.IsFinite(logDensity + slope))
            {
                return false;
            }

            (LogRadii[i], logDensities[i]) = (u, logDensity);
            Last = u > outermost && !(logDensity > end && i < Capacity / 2) ? Math.Min(Last, i + Margin) : Last;
            (double inside, double outside) = tracer.Density.HasFiniteMass
                ? tracer.Density.MassFractions(u)
                : (0.9, 0.1);
            double forMass = SparseNodes + (BulkNodes * Math.Sqrt(4 * inside * outside));
            double nodes = Math.Sqrt((forMass * forMass) + (NodesPerFall * slope * NodesPerFall * slope));
            double step = 1 / (nodes * resolution.NodeFactor);
            double next = Math.Max(tracer.LogAugmentedDensity(u + step), logDensity - SteepestFall);
            (u, slope, logDensity) = (u + step, (next - logDensity) / step, next);
        }

        return true;
    }

    private void Differentiate<TPotential>(in TPotential potential) where TPotential : struct, ISphericalPotential
    {
        int count = Count;
        for (int i = 3; i < count - 3; i++)
        {
            Rates[i] = potential.CircularSpeedSquared(LogRadii[i]) * Derivative(LogRadii, i);
            densities[i] = Portable.Exp(logDensities[i] - LogUnit);
            gradients[i] = -densities[i] * Derivative(logDensities, i) / Rates[i];
        }

        Potentials[count - 6] = potential.RelativePotential(LogRadii[count - 6]);
        for (int i = count - 7; i >= 6; i--)
        {
            Drops[i] = IntegralToNext(Rates, i);
            Potentials[i] = Potentials[i + 1] + Drops[i];
            curvatures[i] = -Derivative(gradients, i);
        }

        // Lanes read a little past the nodes.
        ((Span<double>)Drops).Slice(count - 6, 2 * Margin).Fill(Drops[count - 7]);
        ((Span<double>)Rates).Slice(count - 3, 2 * Margin).Fill(Rates[count - 4]);
        ((Span<double>)curvatures).Slice(count - 6, 2 * Margin).Clear();
    }

    /// <summary>σr²·ρ is the integral of ρ over Ψ, which owes nothing to F.</summary>
    private void SolveJeans()
    {
        Span<double> integrand = Values;
        for (int i = 3; i < Count - 3; i++)
        {
            integrand[i] = densities[i] * Rates[i];
        }

        double pressure = 0;
        for (int i = Count - 7; i >= 6; i--)
        {
            pressure += IntegralToNext(integrand, i);
            Variances[i] = pressure / densities[i];
        }
    }

    /// <summary>Finds the escape energies, and puts what is left of dρ/dΨ past the nodes on the last of them.</summary>
    private void CloseOutskirts(Resolution resolution)
    {
        EscapeEnergies[Last] = 0;
        for (int i = Last - 1; i >= Margin; i--)
        {
            EscapeEnergies[i] = resolution.IsRefined ? EscapeEnergies[i + 1] + Drops[i] : Potentials[i];
        }

        if (resolution.IsRefined)
        {
            curvatures[Count - 7] += (gradients[Count - 7] + gradients[Count - 6]) / 2;
        }
    }

    /// <summary>The sums of a vector of nodes. Each lane steps outwards from its own.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly T Abel<T>(int first, SingularRule rule) where T : struct, ILanes<T>
    {
        T difference = 0, sum = 0;
        for (int j = first + 1, end = Count - 6; j < end; j++)
        {
            difference += T.Load<double>(Drops, j - 1);
            sum = T.Fma(T.Load<double>(curvatures, j), rule.Raise(difference), sum);
        }

        return sum;
    }

    /// <summary>
    /// What the rule adds to those sums. Its smooth g is the curvature times a power of the mean drop.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private readonly T Correction<T>(int first, SingularRule rule) where T : struct, ILanes<T>
    {
        T sum = 0;
        for (int offset = -2; offset <= 2; offset++)
        {
            T meanDrop = offset == 0 ? T.Load<double>(Rates, first) : 0;
            for (int j = Math.Min(offset, 0); j < Math.Max(offset, 0); j++)
            {
                meanDrop += T.Load<double>(Drops, first + j) * (1.0 / Math.Abs(offset));
            }

            sum += rule.WeightAt(offset) * T.Load<double>(curvatures, first + offset) * rule.Raise(meanDrop);
        }

        return sum;
    }

    [InlineArray(Capacity)]
    public struct Row
    {
        private double first;
    }
}
