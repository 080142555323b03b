namespace NfwFast.Native;

/// <summary>Centrals and satellites from the occupation model of Zheng, Coil and Zehavi (2007).</summary>
internal unsafe struct Zheng07Occupation : ICall
{
    public Zheng07Model* Model;
    public long* Ids;
    public Column* Masses;
    public bool* Centrals;
    public long* Satellites;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        if (Model is null || Masses is null)
        {
            return Refusal.Null(Model is null ? "model" : "masses");
        }

        OccupationLaw law = Model->Law;
        long rows = Draw.Count;
        Region centrals = Region.Of("centrals", Centrals, rows), satellites = Region.Of("satellites", Satellites, rows);
        Region ids = Region.Of("ids", Ids, rows), masses = Region.Of("masses", *Masses, rows);
        return law.Check()
            ?? Region.CheckRows(rows)
            ?? Region.CheckLayout("masses", *Masses, rows)
            ?? Region.Check(rows, [centrals, satellites], [ids, masses])
            ?? law.Check(*Masses, (int)rows)
            ?? Draw.Share(new Work(this, law), Occupation.Chunk);
    }

    private readonly struct Work(Zheng07Occupation call, OccupationLaw law) : ISlices
    {
        public void Run(long first, int count)
        {
            int rows = (int)call.Draw.Count;
            var job = new Occupation(law, Draws.SeedOf(call.Draw.Random))
            {
                Ids = new(call.Ids, rows),
                Masses = *call.Masses,
                Centrals = new(call.Centrals, rows),
                Satellites = new(call.Satellites, rows),
            };
            Driver.RunRange(ref job, (int)first, count, LaneOptions.Widest);
        }
    }
}

/// <summary>C's nfwfast_zheng07_model.</summary>
internal struct Zheng07Model
{
    public double LogMmin, SigmaLogm, LogM0, LogM1, Alpha;
    public int Unmodulated;

    public readonly OccupationLaw Law => new(LogMmin, SigmaLogm, LogM0, LogM1, Alpha, Unmodulated == 0);
}
