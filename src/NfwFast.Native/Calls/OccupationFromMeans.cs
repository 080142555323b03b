namespace NfwFast.Native;

/// <summary>Centrals and satellites from the caller's own means.</summary>
internal unsafe struct OccupationFromMeans : ICall
{
    public long* Ids;
    public Column* CentralMeans, SatelliteMeans;
    public bool* Centrals;
    public long* Satellites;
    public long Tracers;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        long rows = Draw.Count, length = rows * Tracers;
        var job = new OccupationByMeans
        {
            Seed = Draws.SeedOf(Draw.Random),
            Ids = new(Ids, (int)rows),
            Tracers = Tracers,
            CentralMeans = CentralMeans is null ? default : *CentralMeans,
            SatelliteMeans = SatelliteMeans is null ? default : *SatelliteMeans,
            Centrals = Centrals,
            Satellites = Satellites,
        };
        Region centralMeans = Region.Of("central_means", job.CentralMeans, length);
        Region satelliteMeans = Region.Of("satellite_means", job.SatelliteMeans, length);
        Region centrals = Region.Of("centrals", Centrals, length), counts = Region.Of("satellites", Satellites, length);
        return Region.CheckRows(rows)
            ?? Refusal.Outside(Tracers, 0, 100_000, "tracers", "from 0 to 100000")
            ?? Region.CheckLayout("central_means", job.CentralMeans, length)
            ?? Region.CheckLayout("satellite_means", job.SatelliteMeans, length)
            ?? Region.Check(length, [centrals, counts], [Region.Of("ids", Ids, rows), centralMeans, satelliteMeans])
            ?? job.Check()
            ?? Draw.Share(new Work(job), Occupation.Chunk);
    }

    private struct Work(OccupationByMeans job) : ISlices
    {
        public void Run(long first, int count) => Driver.RunRange(ref job, (int)first, count, LaneOptions.Widest);
    }
}
