namespace NfwFast.Catalogues;

/// <summary>Picks one snapshot out of a merger tree: the one that was asked for, or else the last.</summary>
internal sealed class SnapshotChoice(double? wanted)
{
    /// <summary>Far less than snapshots differ by, and more than a tree's five decimals round away.</summary>
    private const double Tolerance = 1e-4;

    private double nearest = double.PositiveInfinity;

    /// <summary>The scale factor of the rows that are kept; 0 until there is one.</summary>
    public double Chosen { get; private set; }

    /// <summary>Returns whether this is later than the snapshot chosen so far, whose rows must then go.</summary>
    public bool Consider(double scaleFactor)
    {
        if (wanted is not { } target)
        {
            bool isLater = scaleFactor > Chosen && Chosen > 0;
            Chosen = Math.Max(Chosen, scaleFactor);
            return isLater;
        }

        nearest = Math.Abs(scaleFactor - target) < Math.Abs(nearest - target) ? scaleFactor : nearest;
        Chosen = Chosen == 0 && Math.Abs(nearest - target) <= Tolerance * target ? nearest : Chosen;
        return false;
    }

    public void RequireFound()
    {
        if (Chosen == 0 && double.IsFinite(nearest))
        {
            string fault = $"the tree has no snapshot at a scale factor of {wanted:G6}";
            throw new InvalidDataException($"{fault}. The nearest is {OptionName.ScaleFactor} {nearest}.");
        }
    }
}
