namespace NfwFast.Haloes;

/// <summary>
/// Eddington's f(E) = ∫ ρ″(Ψ)/√(E − Ψ) dΨ/(√8·π²), at the potentials of a model's nodes, from the deepest outwards.
/// ρ″ is exact at the nodes and straight between them, which lets the singular weight be integrated exactly.
/// </summary>
internal readonly ref struct DistributionFunction
{
    public const int Nodes = 2560;

    /// <summary>The doubles that one takes.</summary>
    public const int Room = 2 * Nodes;

    private DistributionFunction(ReadOnlySpan<double> energies, ReadOnlySpan<double> values)
    {
        Energies = energies;
        Values = values;
    }

    public ReadOnlySpan<double> Energies { get; }

    public ReadOnlySpan<double> Values { get; }

    /// <summary>The last node is the end of the integral, and always has 0.</summary>
    public bool IsPositive
    {
        get
        {
            foreach (double value in Values[..^1])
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
    public static DistributionFunction Of<TSphere>(in TSphere sphere, Span<double> room) where TSphere : ISphere
    {
        Span<double> energies = room[..Nodes], values = room[Nodes..Room];
        for (int i = 0; i < Nodes; i++)
        {
            double radius = sphere.Node(i);
            Shell shell = sphere.At(radius);
            energies[i] = i == 0 ? shell.Potential : Math.Min(shell.Potential, energies[i - 1]);
            values[i] = SecondDerivative(radius, shell);
        }

        // Each integral reads only the nodes from its own outwards, so f can replace ρ″ as it goes.
        for (int i = 0; i < Nodes; i++)
        {
            values[i] = Abel(energies[i..], values[i..]) / (Math.Sqrt(8) * Math.PI * Math.PI);
        }

        return new(energies, values);
    }

    /// <summary>d²ρ/dΨ², from dΨ/d ln r = −M/r.</summary>
    private static double SecondDerivative(double radius, Shell shell)
    {
        double circular = shell.Mass / radius, circularSlope = (4 * Math.PI * radius * radius * shell.Density / circular) - 1;
        return shell.Density / (circular * circular) * ((shell.Slope * (shell.Slope - circularSlope)) + shell.Bend);
    }

    /// <summary>With w = √(E − Ψ) the integral is 2·∫ ρ″ dw, and on each step ρ″ is straight in w².</summary>
    [MethodImpl(Jit.Loop)]
    private static double Abel(ReadOnlySpan<double> potentials, ReadOnlySpan<double> curvatures)
    {
        double sum = 0, last = 0;
        for (int j = 1; j < potentials.Length; j++)
        {
            double w = Math.Sqrt(potentials[0] - potentials[j]), share = (w + (2 * last)) / ((3 * (w + last)) + Binary64.MinNormal);
            sum += (w - last) * (curvatures[j - 1] + (share * (curvatures[j] - curvatures[j - 1])));
            last = w;
        }

        return 2 * sum;
    }
}
