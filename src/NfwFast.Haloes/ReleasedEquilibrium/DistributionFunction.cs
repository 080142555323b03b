namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// F(Q) = ∫ ρ″(Ψ)·(Q − Ψ)^(β₀ − ½) dΨ/(√8·π²) for the augmented density, at the potentials of a model's nodes, from the
/// deepest outwards. At β₀ = 0 it is Eddington's f. Otherwise it lacks a constant factor, which no draw depends on.
/// ρ″ is exact at the nodes and straight between them, which lets the singular weight be integrated exactly.
/// </summary>
internal struct DistributionFunction
{
    public Nodes Energies, Values;

    private Nodes curvatures;

    /// <summary>Added to ρ″ on the step that ends at each node, so that its integral is the change in ρ′.</summary>
    private Nodes offsets;

    /// <summary>The last node is the end of the integral, and always has 0.</summary>
    public readonly bool IsPositive
    {
        get
        {
            foreach (double value in Values[..(Nodes.Count - 1)])
            {
                if (!(value >= 0))
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>
    /// Whether ρ″ is positive, so that F is too. It looks at a few dozen nodes, and at the change in ρ′ between them,
    /// since a model is smooth on that scale.
    /// </summary>
    public static bool IsConvex(in HaloOrBulge sphere)
    {
        const int Stride = 32;
        double lastRise = double.PositiveInfinity;
        for (int node = 0; node < Nodes.Count; node += Stride)
        {
            double radius = sphere.Node(node);
            Shell shell = sphere.At(radius);
            (double rise, double curvature) = Derivatives(radius, shell, shell.Augmented(sphere.Orbits, radius));
            if (!(curvature >= 0 && rise <= lastRise))
            {
                return false;
            }

            lastRise = rise;
        }

        return true;
    }

    [MethodImpl(Jit.Loop)]
    public void Differentiate<TSphere>(ref TSphere sphere) where TSphere : struct, ISphere
    {
        double lastRise = 0;
        for (int i = 0; i < Nodes.Count; i++)
        {
            double radius = sphere.Node(i);
            Shell shell = sphere.At(radius);
            Energies[i] = i == 0 ? shell.Potential : Math.Min(shell.Potential, Energies[i - 1]);
            (double rise, curvatures[i]) = Derivatives(radius, shell, shell.Augmented(sphere.Orbits, radius));
            offsets[i] = i == 0 || sphere.IsPlain ? 0 : Offset(i, lastRise - rise);
            lastRise = rise;
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Invert<T, TSphere>(ref TSphere sphere) where T : struct, ILanes<T> where TSphere : struct, ISphere
    {
        Differentiate(ref sphere);
        for (int i = 0; i < Nodes.Count; i += T.Count)
        {
            T integral = Abel<T>(i, power: sphere.Orbits.Beta + 0.5, guardsRounding: !sphere.IsPlain);
            (integral / (Math.Sqrt(8) * Math.PI * Math.PI)).Store<double>(Values, i);
        }
    }

    /// <summary>dρ/dΨ and d²ρ/dΨ² of the augmented density, from dΨ/d ln r = −M/r.</summary>
    private static (double First, double Second) Derivatives(double radius, Shell shell, Shell augmented)
    {
        double circular = (shell.Mass + shell.OtherMass) / radius;
        double circularSlope = (Shell.MassPerRadius(radius, shell.Density + shell.OtherDensity) / circular) - 1;
        (double density, double slope) = (augmented.Density, augmented.Slope);
        double second = density / (circular * circular) * ((slope * (slope - circularSlope)) + augmented.Bend);
        return (-density * slope / circular, second);
    }

    /// <summary>How far along a step in the difference Q − Ψ its mean lies, when the weight is dw.</summary>
    [MethodImpl(Jit.Inline)]
    private static T MeanFraction<T>(T from, T to, T wFrom, T wTo, double power) where T : struct, ILanes<T>
    {
        if (power == 0.5)
        {
            return (wTo + (2 * wFrom)) / ((3 * (wTo + wFrom)) + Binary64.MinNormal);
        }

        T gain = wTo - wFrom, length = to - from;
        return ((power * wTo * length) - (from * gain)) / (((power + 1) * gain * length) + 1e-200);
    }

    /// <summary>
    /// Round a black hole F is a small difference of large parts. A step that rounding could spoil gets no offset.
    /// </summary>
    private readonly double Offset(int node, double change)
    {
        double gap = Energies[node - 1] - Energies[node];
        return gap > 1e-8 * Energies[node] ? (change / gap) - ((curvatures[node - 1] + curvatures[node]) / 2) : 0;
    }

    /// <summary>
    /// The integrals for a vector of nodes. With w = (Q − Ψ)^power, each is ∫ ρ″ dw/power.
    /// A lane adds nothing until the steps have passed its own node.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private readonly T Abel<T>(int first, double power, bool guardsRounding) where T : struct, ILanes<T>
    {
        T energy = T.Load<double>(Energies, first), sum = 0, last = 0, lastDifference = 0;
        for (int j = first + 1; j < Nodes.Count; j++)
        {
            T difference = T.Max(energy - Energies[j], 0);
            T w = power == 0.5 ? T.Sqrt(difference) : Power.Of(difference, power);
            T gain = w - last, fraction = MeanFraction(lastDifference, difference, last, w, power);
            if (guardsRounding)
            {
                // Seen from near a black hole, the halo's steps are too short for a difference, but suit a derivative.
                double gap = Energies[j - 1] - Energies[j];
                T isShort = difference > 1e5 * gap;
                gain = T.Select(
                    isShort, power * gap * (w + last) / (difference + lastDifference + Binary64.MinNormal), gain);
                fraction = T.Select(isShort, 0.5, fraction);
            }

            sum += gain * (curvatures[j - 1] + offsets[j] + (fraction * (curvatures[j] - curvatures[j - 1])));
            (last, lastDifference) = (w, difference);
        }

        return sum / power;
    }
}
