namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>A value at each of the radii that resolve a model, from the centre outwards.</summary>
[InlineArray(Count + Spare)]
internal struct Nodes
{
    public const int Count = 2560;

    /// <summary>A pair of vectors that starts at any node fits.</summary>
    private const int Spare = 16;

    private double first;
}
