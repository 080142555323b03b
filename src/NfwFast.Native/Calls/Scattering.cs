namespace NfwFast.Native;

/// <summary>Gives concentrations their scatter, in place.</summary>
internal unsafe struct Scattering : ICall
{
    public double Dex;
    public long* Ids;
    public double* Concentrations;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        var scatter = new Scatter(Dex, Draw.Seed, Column.Of((double*)Ids));
        Region output = Region.Of("concentrations", Concentrations, Draw.Count);
        return scatter.Check()
            ?? Region.Check(Draw.Count, [output], [Region.Of("ids", Ids, Draw.Count)])
            ?? Draw.Map(new Only<Scatter>(scatter), Column.Of(Concentrations), Column.Of(Concentrations));
    }
}
