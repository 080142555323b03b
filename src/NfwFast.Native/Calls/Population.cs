namespace NfwFast.Native;

/// <summary>The points of a catalogue.</summary>
internal unsafe struct Population : ICall
{
    public void* Catalogue, Options;
    public void* Positions, Velocities;
    public Draw Draw;

    /// <summary>Its tally is null if no audit is wanted.</summary>
    public Verdict Verdict;

    public readonly Refusal? Run()
    {
        Census census = new() { Tally = Verdict.Tally };
        if (Read(ref census) is { } unread)
        {
            return unread;
        }

        FindTables(ref census);
        Refusal? refusal = census.Take()
            ?? CheckRange(census.Total)
            ?? (Verdict.Tally is null ? null : Verdict.Give(census.Options))
            ?? Draw.Share(new Work(this, &census), ManyHaloes.Chunk);
        NativeMemory.AlignedFree(census.Tables.Variances);
        return refusal;
    }

    /// <summary>The table of a tracer's dispersion depends on the bias, so it lasts for one call.</summary>
    private static void FindTables(ref Census census)
    {
        var handle = (ProfileHandle*)census.Options.Profile;
        if (handle is not null)
        {
            census.Tables = new()
            {
                Profile = handle->Model,
                Masses = FunctionTable.InSlot(ref handle->SatelliteMasses),
                Radii = FunctionTable.InSlot(ref handle->SatelliteRadii),
                Variances = census.Options.IsTracer ? FunctionTable.Allocate() : null,
            };
        }
    }

    private readonly Refusal? Read(ref Census census)
    {
        if (Catalogue is null)
        {
            return Refusal.Null("catalogue");
        }

        return Growable.Read(Catalogue, "catalogue->size", out Columns columns)
            ?? Growable.Read(Options, "options->size", out census.Options)
            ?? Outputs.Read(Positions, Velocities, Draw.Count, out census.Positions, out census.Velocities)
            ?? columns.Read(ref census, Draw.Count);
    }

    private readonly Refusal? CheckRange(long total)
    {
        if (Draw.Start < 0 || Draw.Start > total)
        {
            return new("start", "from 0 to the number of points", Draw.Start);
        }

        long left = total - Draw.Start;
        return Draw.Count > left ? new("count", "no more than the points from start on", Draw.Count, Hint: left) : null;
    }

    /// <summary>The start of C's nfwfast_radial_profile.</summary>
    private struct ProfileHandle
    {
        public ProfileModel* Model;
        public nint SatelliteMasses, SatelliteRadii;
    }

    private readonly struct Work(Population call, Census* census) : ISlices
    {
        public void Run(long first, int count)
        {
            var job = new ManyHaloes(census, call.Draw.Seed, call.Draw.Start + first, firstOutput: first);
            Driver.Run(job, count, Execution.Serial);
        }
    }
}
