using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Centrals and satellites from the occupation model.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Galaxies : ICall
{
    public Parameters* Model;
    public long* Ids;
    public double* Masses;
    public bool* Centrals;
    public long* Satellites;
    public Draw Draw;

    [UnmanagedCallersOnly(EntryPoint = "engine_galaxies")]
    public static int Export(Report* report, Galaxies* call) => Report.Of(report, call);

    public readonly Refusal? Run()
    {
        if (Model is null)
        {
            return Refusal.Null("model");
        }

        OccupationLaw law = Model->Law;
        long rows = Draw.Count;
        Region centrals = Region.Of("centrals", Centrals, rows), satellites = Region.Of("satellites", Satellites, rows);
        Region ids = Region.Of("ids", Ids, rows), masses = Region.Of("masses", Masses, rows);
        return law.Check()
            ?? Region.CheckRows(rows)
            ?? Region.Check(rows, [centrals, satellites], [ids, masses])
            ?? law.Check(new(Masses, (int)rows))
            ?? Draw.Share(new Work(this, law), Occupation.Chunk);
    }

    /// <summary>C's nfwfast_zheng07_model.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Parameters
    {
        public double LogMmin, SigmaLogm, LogM0, LogM1, Alpha;
        public int Unmodulated;

        public readonly OccupationLaw Law => new(LogMmin, SigmaLogm, LogM0, LogM1, Alpha, Unmodulated == 0);
    }

    private readonly struct Work(Galaxies call, OccupationLaw law) : ISlices
    {
        public void Run(long first, int count)
        {
            var job = new Occupation(law, call.Draw.Seed)
            {
                Ids = new(call.Ids + first, count),
                Masses = new(call.Masses + first, count),
                Centrals = new(call.Centrals + first, count),
                Satellites = new(call.Satellites + first, count),
            };
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
