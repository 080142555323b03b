namespace NfwFast.Haloes;

/// <summary>
/// Lays the next points of a catalogue side by side in a tile, whichever haloes they are in, and gives each its halo's constants.
/// A run is the points of one halo within the tile; a central is a run of its own, with no reach and no dispersion.
/// </summary>
internal static class Runs
{
    /// <summary>Fills the tile with <paramref name="count"/> points, and moves the cursor past them.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Lay<T>(Workspace work, int count, in HaloColumns haloes, in Settings settings, bool withVelocities, ref Cursor cursor)
        where T : struct, ILanes<T>
    {
        Span<Run> runs = stackalloc Run[Tile.Length];
        runs = runs[..Cut(work, count, haloes, withVelocities, ref cursor, runs)];
        runs[^1].Length += work.Length - count;
        Span<double> room = stackalloc double[4 * Tile.Room];
        Constants constants = new() { Extent = Tile.In(room), Mass = Tile.In(room, 1), MassLow = Tile.In(room, 2), VarianceUnit = Tile.In(room, 3) };
        Tile.PadInPlace<T>(work[Slot.X], runs.Length);
        Weigh<T>(work, runs.Length, settings, constants);
        SpreadShapes<T>(work, runs, haloes, settings, constants);
        if (withVelocities)
        {
            Tile.PadInPlace<T>(work[Slot.Y], runs.Length);
            Tile.PadInPlace<T>(work[Slot.Z], runs.Length);
            ScaleVariances<T>(work, runs.Length, settings, constants.VarianceUnit);
            SpreadMotions<T>(work, runs, haloes, settings, constants.VarianceUnit);
        }
    }

    /// <summary>Lists the runs. X, Y and Z get each one's concentration, mass and virial radius.</summary>
    [MethodImpl(Jit.Loop)]
    private static int Cut(Workspace work, int count, in HaloColumns haloes, bool withVelocities, ref Cursor cursor, Span<Run> runs)
    {
        (int halo, long point) = cursor;
        int made = 0;
        while (count > 0)
        {
            if (point == haloes.Counts[halo])
            {
                point = haloes.FirstPoint(++halo);
                continue;
            }

            int length = point < 0 ? 1 : (int)Math.Min(count, haloes.Counts[halo] - point);
            work.Store<Scalar>(Slot.X, made, haloes.Concentrations[halo]);
            if (withVelocities)
            {
                work.Store<Scalar>(Slot.Y, made, point < 0 ? 0 : haloes.Masses[halo]);
                work.Store<Scalar>(Slot.Z, made, haloes.VirialRadii[halo]);
            }

            runs[made++] = new() { Halo = halo, Length = length, First = point };
            point += length;
            count -= length;
        }

        cursor = new(halo, point);
        return made;
    }

    [MethodImpl(Jit.Loop)]
    private static void Weigh<T>(Workspace work, int runs, in Settings settings, Constants constants) where T : struct, ILanes<T>
    {
        T factor = settings.ConcentrationBias * settings.OuterRadius;
        for (int i = 0; i < runs; i += T.Count)
        {
            T extent = work.Load<T>(Slot.X, i) * factor;
            var mass = EnclosedMass<T>.Within(extent);
            extent.Store(constants.Extent, i);
            mass.High.Store(constants.Mass, i);
            mass.Low.Store(constants.MassLow, i);
        }
    }

    /// <summary>G·Mvir/(rs·M(c)), with rs physical and in kpc, times the square of the bias.</summary>
    [MethodImpl(Jit.Loop)]
    private static void ScaleVariances<T>(Workspace work, int runs, in Settings settings, Span<double> units) where T : struct, ILanes<T>
    {
        T factor = settings.VelocityBias * settings.VelocityBias * Gravity.G / settings.KpcPerUnit, scaleFactor = settings.ScaleFactor;
        for (int i = 0; i < runs; i += T.Count)
        {
            T c = work.Load<T>(Slot.X, i);
            (work.Load<T>(Slot.Y, i) / scaleFactor * factor * c / (work.Load<T>(Slot.Z, i) * EnclosedMass<T>.Within(c).High)).Store(units, i);
        }
    }

    // A run's last vector spills into the next run, which then overwrites it.
    [MethodImpl(Jit.Loop)]
    private static void SpreadShapes<T>(Workspace work, ReadOnlySpan<Run> runs, in HaloColumns haloes, in Settings settings, Constants constants)
        where T : struct, ILanes<T>
    {
        for (int r = 0, at = 0; r < runs.Length; at += runs[r++].Length)
        {
            Run run = runs[r];
            ulong id = (ulong)haloes.Ids[run.Halo];
            T extent = constants.Extent[r], mass = constants.Mass[r], massLow = constants.MassLow[r];
            T reach = run.First < 0 ? 0 : haloes.VirialRadii[run.Halo] * settings.OuterRadius;
            T x = haloes.Positions[3 * run.Halo], y = haloes.Positions[(3 * run.Halo) + 1], z = haloes.Positions[(3 * run.Halo) + 2];
            for (int i = at; i < at + run.Length; i += T.Count)
            {
                Draws.Label<T>(work, i, id, run.First + (i - at));
                work.Store(Slot.Extent, i, extent);
                work.Store(Slot.Mass, i, mass);
                work.Store(Slot.MassLow, i, massLow);
                work.Store(Slot.Reach, i, reach);
                work.Store(Slot.CentreX, i, x);
                work.Store(Slot.CentreY, i, y);
                work.Store(Slot.CentreZ, i, z);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void SpreadMotions<T>(Workspace work, ReadOnlySpan<Run> runs, in HaloColumns haloes, in Settings settings, ReadOnlySpan<double> units)
        where T : struct, ILanes<T>
    {
        for (int r = 0, at = 0; r < runs.Length; at += runs[r++].Length)
        {
            Run run = runs[r];
            ReadOnlySpan<double> bulk = haloes.Velocities.Length > 0 ? haloes.Velocities.Slice(3 * run.Halo, 3) : AtRest;
            T reachOverScale = haloes.Concentrations[run.Halo] * settings.OuterRadius, unit = units[r], x = bulk[0], y = bulk[1], z = bulk[2];
            for (int i = at; i < at + run.Length; i += T.Count)
            {
                work.Store(Slot.ReachOverScale, i, reachOverScale);
                work.Store(Slot.VarianceUnit, i, unit);
                work.Store(Slot.BulkX, i, x);
                work.Store(Slot.BulkY, i, y);
                work.Store(Slot.BulkZ, i, z);
            }
        }
    }

    private static ReadOnlySpan<double> AtRest => [0, 0, 0];

    private struct Run
    {
        public int Halo, Length;

        /// <summary>The number within the halo of the run's first point.</summary>
        public long First;
    }

    /// <summary>One value of each for each run.</summary>
    private ref struct Constants
    {
        public Span<double> Extent, Mass, MassLow, VarianceUnit;
    }
}
