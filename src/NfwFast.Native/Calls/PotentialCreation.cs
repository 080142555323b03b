namespace NfwFast.Native;

/// <summary>Builds a caller's potential, or for a function takes one step of that.</summary>
internal unsafe struct PotentialCreation : ICall
{
    public PotentialSource Source;
    public PotentialModel* Made;
    public double ScaleRadius;

    /// <summary>A table's rows; or the radii that a function is asked for, and its answers.</summary>
    public double* Radii, Values;

    /// <summary>A function gets 0 here once it is no longer needed.</summary>
    public long Rows;
    public double* Workspace;

    public Refusal? Run() => Source switch
    {
        PotentialSource.Function => PotentialMarch.Begin(ref *Made, ScaleRadius, new(Radii, (int)(Rows = Panel.Nodes))),
        PotentialSource.FunctionValues => ContinueFunction(),
        _ => TableRows.CheckCount(Rows)
            ?? (Radii is null ? Refusal.Null("radii") : Values is null ? Refusal.Null("values") : OfTable((int)Rows)),
    };

    private readonly Refusal? OfTable(int count)
    {
        Span<double> workspace = new(Workspace, PotentialTable.WorkspacePerRow * count);
        bool arePotentials = Source == PotentialSource.Potentials;
        return new PotentialTable(new(Radii, count), new(Values, count), arePotentials, workspace).FitInto(ref *Made);
    }

    private Refusal? ContinueFunction()
    {
        Refusal? refusal = PotentialMarch.Continue(ref *Made, new(Radii, Panel.Nodes), new(Values, Panel.Nodes));
        Rows = Made->March.IsDone ? 0 : Rows;
        return refusal;
    }
}

/// <summary>What a step of a potential's creation is given.</summary>
internal enum PotentialSource : long
{
    Potentials,
    CircularVelocities,
    Function,
    FunctionValues,
}
