namespace NfwFast.Haloes;

/// <summary>
/// Eddington's f(E) = ∫ ρ″(Ψ)/√(E − Ψ) dΨ/(√8·π²), at the potentials of a model's nodes, from the deepest outwards.
/// ρ″ is exact at the nodes and straight between them, which lets the singular weight be integrated exactly.
/// </summary>
internal struct DistributionFunction
{
    public Nodes Energies, Values;

    private Nodes curvatures;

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

    [MethodImpl(Jit.Loop)]
    public void Invert<T, TSphere>(in TSphere sphere) where T : struct, ILanes<T> where TSphere : struct, ISphere
    {
        for (int i = 0; i < Nodes.Count; i++)
        {
            double radius = sphere.Node(i);
            Shell shell = sphere.At(radius);
            Energies[i] = i == 0 ? shell.Potential : Math.Min(shell.Potential, Energies[i - 1]);
            curvatures[i] = SecondDerivative(radius, shell);
        }

        for (int i = 0; i < Nodes.Count; i += T.Count)
        {
            (Abel<T>(i) / (Math.Sqrt(8) * Math.PI * Math.PI)).Store(Values, i);
        }
    }

    /// <summary>d²ρ/dΨ², from dΨ/d ln r = −M/r.</summary>
    private static double SecondDerivative(double radius, Shell shell)
    {
        double circular = shell.Mass / radius;
        double circularSlope = (4 * Math.PI * radius * radius * shell.Density / circular) - 1;
        return shell.Density / (circular * circular) * ((shell.Slope * (shell.Slope - circularSlope)) + shell.Bend);
    }

    /// <summary>
    /// The integrals for a vector of nodes. With w = √(E − Ψ) each is 2·∫ ρ″ dw, and on a step ρ″ is straight in w².
    /// A lane adds nothing until the steps have passed its own node.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private readonly T Abel<T>(int first) where T : struct, ILanes<T>
    {
        T energy = T.Load(Energies, first), sum = 0, last = 0;
        for (int j = first + 1; j < Nodes.Count; j++)
        {
            T w = T.Sqrt(T.Max(energy - Energies[j], 0));
            T share = (w + (2 * last)) / ((3 * (w + last)) + Binary64.MinNormal);
            sum += (w - last) * (curvatures[j - 1] + (share * (curvatures[j] - curvatures[j - 1])));
            last = w;
        }

        return 2 * sum;
    }
}
