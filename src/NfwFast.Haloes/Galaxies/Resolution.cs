namespace NfwFast.Haloes;

/// <summary>
/// How finely a component's speeds are solved for. Set-up takes the first level that passes its check.
/// </summary>
/// <param name="Level">From 0 to <see cref="Finest"/>.</param>
internal readonly record struct Resolution(int Level)
{
    public const int Finest = 3, MostStepFactor = 4;

    /// <summary>
    /// Whether speeds are fractions of the one that reaches the last node, rather than infinity. Under a steep cut-off,
    /// their distribution then ends smoothly where its steps are finest.
    /// </summary>
    public bool IsRefined => Level > 0;

    /// <summary>The one to try if this fails. Levels 0 and 1 have the same steps, so they fail together.</summary>
    public Resolution Next => new(Math.Max(Level + 1, 2));

    /// <summary>The inversion's nodes are this much denser than at level 0.</summary>
    public double NodeFactor => Level <= 1 ? 1 : Level;

    /// <summary>Quantiles are solved at every so many nodes, and interpolated between them.</summary>
    public int Stride => Level <= 1 ? 4 : 2;

    /// <summary>
    /// Whether each row is scaled a little, to the Jeans dispersion. That removes what no finer step does: the bias of
    /// the grid's chords across a long tail of speeds, as deep in a cusp.
    /// </summary>
    public bool ScalesRows => Level == Finest;

    /// <summary>The steps of the quantiles' integral are this much finer than at level 0.</summary>
    public int StepFactor => Level <= 1 ? 1 : 2 * (Level - 1);
}
