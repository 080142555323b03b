namespace NfwFast.Native;

/// <summary>Builds a radial profile, or for a function takes one step of that.</summary>
internal unsafe struct ProfileCreation : ICall
{
    public ProfileSource Source;
    public void* Options;
    public ProfileModel* Made;
    public byte* Shape;

    /// <summary>A table's rows; or the radii that a function is asked for, and its answers.</summary>
    public double* Radii, Values;

    /// <summary>A function gets 0 here once it is no longer needed.</summary>
    public long Rows;
    public double* Workspace;

    public Refusal? Run() => Growable.Read(Options, "options->size", out ProfileParameters given) ?? Source switch
    {
        ProfileSource.Shape => OfShape(given),
        ProfileSource.Function => Made->BeginFunction(given, new(Radii, (int)(Rows = Panel.Nodes))),
        ProfileSource.FunctionValues => ContinueFunction(),
        _ => OfTable(given),
    };

    private readonly Refusal? OfShape(in ProfileParameters given)
    {
        Span<char> name = stackalloc char[32];
        System.Text.Ascii.ToUtf16(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(Shape), name, out int length);
        return Made->OfShape(name[..(Shape is not null && Shape[length] == 0 ? length : 0)], given);
    }

    private readonly Refusal? OfTable(in ProfileParameters given)
    {
        bool areMasses = Source == ProfileSource.Masses;
        int count = (int)Rows;
        return TableRows.CheckCount(Rows)
            ?? (Radii is null ? Refusal.Null("radii")
                : Values is null ? Refusal.Null(areMasses ? "masses" : "densities")
                : Made->OfTable(new(new(Radii, count), new(Values, count), areMasses,
                    new(Workspace, TableRows.WorkspacePerRow * count)), given));
    }

    private Refusal? ContinueFunction()
    {
        Refusal? refusal = Made->ContinueFunction(new(Radii, Panel.Nodes), new(Values, Panel.Nodes));
        Rows = Made->IsComplete ? 0 : Rows;
        return refusal;
    }
}

/// <summary>What a step of a profile's creation is given.</summary>
internal enum ProfileSource : long
{
    Shape,
    Densities,
    Masses,
    Function,
    FunctionValues,
}
