namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// Where a model's nodes lie: evenly in √|ln r/pivot|, which crowds them round the pivot, with one on each side of it.
/// </summary>
internal readonly record struct NodeSpacing(double Innermost, double Pivot, double Outermost)
{
    private const int InnerNodes = Nodes.Count * 5 / 8, OuterNodes = Nodes.Count - InnerNodes;

    [MethodImpl(Jit.Loop)]
    public double RadiusOf(int node) => node < InnerNodes
        ? Towards(Innermost, 1 - (node / (InnerNodes - 1.0)))
        : Math.BitIncrement(Towards(Outermost, (node - InnerNodes) / (OuterNodes - 1.0)));

    private double Towards(double end, double fraction) =>
        Pivot * Portable.Exp(fraction * fraction * Portable.Log(end / Pivot));
}
