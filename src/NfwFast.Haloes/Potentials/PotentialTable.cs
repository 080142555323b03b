namespace NfwFast.Haloes;

/// <summary>
/// Fits a smooth curve of ln vc² against ln r to a caller's potentials or circular velocities. It goes on inwards as a
/// power law, and is Keplerian beyond the last row.
/// </summary>
/// <param name="radii">Rising or falling.</param>
/// <param name="values">One for each radius.</param>
/// <param name="arePotentials">Whether they are potentials, or else circular velocities.</param>
/// <param name="workspace"><see cref="WorkspacePerRow"/> doubles for each row.</param>
internal ref struct PotentialTable(
    ReadOnlySpan<double> radii, ReadOnlySpan<double> values, bool arePotentials, Span<double> workspace)
{
    public const int WorkspacePerRow = 4;

    private readonly ReadOnlySpan<double> radii = radii, values = values;
    private readonly Span<double> workspace = workspace;
    private Spline curve;

    private readonly string Name => arePotentials ? "potentials" : "circularVelocities";

    private readonly int Count => radii.Length;

    /// <summary>A row at radius 0 is left out.</summary>
    private readonly int First => Radius(0) == 0 ? 1 : 0;

    public Refusal? FitInto(ref PotentialModel model)
    {
        if ((Check() ?? (arePotentials ? FitPotentials() : FitVelocities())) is { } refusal)
        {
            return refusal;
        }

        const double PanelsPerEFold = 20;
        double start = LogRadius(First), range = LogRadius(Count - 1) - start;
        int panels = (int)Math.Clamp(range * PanelsPerEFold, 1, (PotentialModel.Capacity / 2) - 1);
        Span<double> speeds = stackalloc double[Panel.Nodes], series = stackalloc double[Panel.PaddedNodes];
        model.Clear();
        for (int panel = 0; panel < panels; panel++)
        {
            double from = start + (range * panel / panels), to = start + (range * (panel + 1) / panels);
            for (int i = 0; i < Panel.Nodes; i++)
            {
                speeds[i] = Portable.Exp(curve.Value(from + ((to - from) * (1 + Chebyshev.PanelNodes[i]) / 2)));
            }

            Matrix.Multiply(Chebyshev.PanelToSeries, speeds, series);
            model.Add(from, to, series[..Panel.Nodes], outwards: true);
        }

        // No mass gives a steeper centre than a point mass does.
        (model.InnerSlope, model.OuterSlope) = (Math.Max(curve.Slope(start), -1), -1);
        model.Finish(leastOuterPotential: arePotentials ? -Value(Count - 1) : 0);
        model.Deviation = Deviation(model);
        return null;
    }

    private readonly int Index(int i) => radii[^1] < radii[0] ? Count - 1 - i : i;

    private readonly double Radius(int i) => radii[Index(i)];

    private readonly double LogRadius(int i) => Portable.Log(Radius(i));

    private readonly double Value(int i) => values[Index(i)];

    private readonly Refusal? Check()
    {
        const string Rising = "no lower than at any smaller radius, since no mass makes a potential fall outwards";
        for (int i = First; i < Count; i++)
        {
            Refusal? refusal = Refusal.Outside(Radius(i), 1e-30, 1e30, nameof(radii), "0, or from 1e-30 to 1e30")
                ?? (i > 0 && !(Radius(i) > Radius(i - 1))
                    ? new(nameof(radii), "in rising or in falling order, with none repeated", Radius(i))
                : !arePotentials ? Refusal.Outside(Value(i), 1e-100, 1e100, Name, "above 0 and finite")
                : i > First && Value(i) < Value(i - 1) - (1e-12 * Math.Abs(Value(i))) ? new(Name, Rising, Value(i))
                : Refusal.Outside(Value(i), -1e200, 1e200, Name, "finite"));
            if (refusal is { } found)
            {
                return found with { Index = Index(i) };
            }
        }

        return Count - First < 2 ? Refusal.Of(nameof(radii), "above 0 in two or more rows") : null;
    }

    private readonly WeightedPoints Points(int count) =>
        new(workspace[..count], workspace.Slice(Count, count), workspace.Slice(2 * Count, count));

    private Refusal? FitVelocities()
    {
        WeightedPoints points = Points(Count - First);
        for (int i = 0; i < points.Count; i++)
        {
            (points.X[i], points.Y[i]) = (LogRadius(First + i), 2 * Portable.Log(Value(First + i)));
        }

        Smoothing.Fit(ref curve, points, points.Count);
        return null;
    }

    /// <summary>
    /// The rise of Φ over an interval is the integral of vc², which at first is taken to be constant there. Each
    /// further fit corrects the points by the ratio of the true rise to the last curve's.
    /// </summary>
    private Refusal? FitPotentials()
    {
        const int Fits = 4;
        Span<double> ends = JoinRows();
        if (ends.Length < 3)
        {
            return Refusal.Of(Name, "rising outwards through three or more rows");
        }

        WeightedPoints points = Points(ends.Length - 1);
        for (int fit = 0; fit < Fits; fit++)
        {
            for (int i = 0; i < points.Count; i++)
            {
                (int inner, int outer) = ((int)ends[i], (int)ends[i + 1]);
                double from = LogRadius(inner), width = LogRadius(outer) - from, middle = from + (width / 2);
                double effectiveWidth = fit == 0 ? width : Integral(from, width) / Portable.Exp(curve.Value(middle));
                (points.X[i], points.Y[i]) = (middle, Portable.Log((Value(outer) - Value(inner)) / effectiveWidth));
            }

            Smoothing.Fit(ref curve, points, points.Count);
        }

        return null;
    }

    /// <summary>The rows that end intervals over which Φ rises by well over the rounding of six digits.</summary>
    private readonly Span<double> JoinRows()
    {
        const double LeastRise = 1e-3;
        Span<double> ends = workspace[(3 * Count)..];
        double wholeRise = Value(Count - 1) - Value(First);
        int count = 1;
        ends[0] = First;
        for (int i = First + 1; i < Count; i++)
        {
            if (Value(i) - Value((int)ends[count - 1]) > LeastRise * Math.Min(Math.Abs(Value(i)), wholeRise))
            {
                ends[count++] = i;
            }
        }

        return ends[..count];
    }

    private readonly double Integral(double from, double width)
    {
        double sum = 0;
        for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
        {
            sum += GaussLegendre.Weights[i] * Portable.Exp(curve.Value(from + (width * GaussLegendre.Nodes[i])));
        }

        return sum * width;
    }

    private readonly double Deviation(in PotentialModel model)
    {
        double largest = 0, offset = Value(Count - 1) + model.RelativePotential(LogRadius(Count - 1));
        for (int i = First; i < Count; i++)
        {
            double ratio = arePotentials
                ? model.RelativePotential(LogRadius(i)) / (offset - Value(i))
                : Math.Sqrt(model.CircularSpeedSquared(LogRadius(i))) / Value(i);
            largest = Math.Max(largest, Math.Abs(ratio - 1));
        }

        return largest;
    }
}
