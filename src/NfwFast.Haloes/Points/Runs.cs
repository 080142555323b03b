using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// The next points of a catalogue, side by side in a tile whichever haloes they are in. A run is the points of one
/// halo there. A halo's constants are gathered and worked out once for each run, and then spread over its points.
/// </summary>
internal readonly unsafe ref struct Runs
{
    /// <summary>Each point's number within its halo, as a 64-bit word. That of a central is −1.</summary>
    public readonly Span<double> Numbers;

    private readonly Span<long> rowOfRun, runOfPoint;

    /// <summary>Takes three tiles, lays out some points, and moves the cursor past them.</summary>
    [MethodImpl(Jit.Loop)]
    private Runs(scoped ref Scratch scratch, scoped in HaloColumns haloes, int points, scoped ref Cursor cursor)
    {
        Span<long> rows = Words(scratch.Take()), runs = Words(scratch.Take());
        Numbers = scratch.Take();
        Span<long> numberAtStartOfTile = Words(Numbers);
        ReadOnlySpan<long> counts = haloes.Counts.Span;
        ReadOnlySpan<bool> centrals = haloes.Centrals.Span;
        runs.Clear();

        (int row, long number) = cursor;
        var later = new OccupiedRows(counts, centrals, row + 1);
        int made = 0, placed = 0;
        while (true)
        {
            // Only the first halo can have no point left. It is then overwritten.
            long left = counts[row] - number;
            rows[made] = row;
            numberAtStartOfTile[made] = number - placed;
            runs[placed] = WordIndex.Step;
            made += left > 0 ? 1 : 0;
            if (left >= points - placed || !later.MoveNext())
            {
                break;
            }

            placed += (int)left;
            row = later.Current;
            if (haloes.AreSparse)
            {
                haloes.Prefetch(row);
            }

            number = HaloColumns.FirstNumber(centrals, row);
        }

        cursor = new(row, number + points - placed);
        CountUp(runs);
        rowOfRun = rows[..made];
        runOfPoint = runs;
    }

    private Runs(Span<long> rowOfRun, Span<long> runOfPoint, Span<double> numbers)
    {
        this.rowOfRun = rowOfRun;
        this.runOfPoint = runOfPoint;
        Numbers = numbers;
    }

    /// <summary>The points, padded to whole pairs of vectors.</summary>
    public int Length => Numbers.Length;

    /// <summary>The runs, padded likewise.</summary>
    [MethodImpl(Jit.Inline)]
    public int CountPadded<T>() where T : struct, ILanes<T> => Tile.RoundUp<T>(rowOfRun.Length);

    /// <inheritdoc cref="Runs(ref Scratch, in HaloColumns, int, ref Cursor)"/>
    [MethodImpl(Jit.Inline)]
    public static Runs Lay<T>(
        scoped ref Scratch scratch, scoped in HaloColumns haloes, int points, scoped ref Cursor cursor)
        where T : struct, ILanes<T>
    {
        var runs = new Runs(ref scratch, haloes, points, ref cursor);
        runs.Spread<T>(runs.Numbers);
        AddPlaces<T>(runs.Numbers);
        return runs;
    }

    /// <summary>A mask of the points that are not centrals.</summary>
    [MethodImpl(Jit.Inline)]
    public static T IsSatellite<T>(T number) where T : struct, ILanes<T> =>
        T.AddBits(number >>> 63, T.FromBits(ulong.MaxValue));

    /// <summary>Lists the places of the satellites among the first points, and returns that part of the list.</summary>
    [MethodImpl(Jit.Loop)]
    public Span<byte> FindSatellites(int points, Span<byte> places)
    {
        Span<long> numbers = Words(Numbers)[..points];
        int found = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            places[found] = (byte)i;
            found += numbers[i] >= 0 ? 1 : 0;
        }

        return places[..found];
    }

    /// <summary>The runs of the points at some rising places, at least one. They take over these runs' tiles.</summary>
    [MethodImpl(Jit.Loop)]
    public Runs Keep<T>(scoped ReadOnlySpan<byte> places) where T : struct, ILanes<T>
    {
        Span<long> rows = rowOfRun, runs = runOfPoint, numbers = Words(Numbers);
        int run = -1, formerRun = -1, padded = Tile.RoundUp<T>(places.Length);
        for (int i = 0; i < places.Length; i++)
        {
            int ownRun = WordIndex.ToInt(runs[places[i]]);
            run += ownRun != formerRun ? 1 : 0;
            formerRun = ownRun;
            rows[run] = rows[ownRun];
            runs[i] = WordIndex.Zero + (run * WordIndex.Step);
            numbers[i] = numbers[places[i]];
        }

        runs[places.Length..padded].Fill(runs[places.Length - 1]);
        return new(rows[..(run + 1)], runs[..padded], Numbers[..padded]);
    }

    /// <summary>Puts each run's vector from a column of triples at the start of some tiles, or zeros.</summary>
    [MethodImpl(Jit.Loop)]
    public void Gather(in Column triples, Vectors vectors)
    {
        Span<double> x = vectors.X, y = vectors.Y, z = vectors.Z;
        if (!triples.IsGiven)
        {
            x.Clear();
            y.Clear();
            z.Clear();
            return;
        }

        if (triples.IsSingle)
        {
            GatherTriples((float*)triples.First, rowOfRun, vectors);
        }
        else
        {
            GatherTriples((double*)triples.First, rowOfRun, vectors);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Spread<T>(Vectors vectors) where T : struct, ILanes<T>
    {
        Spread<T>(vectors.X);
        Spread<T>(vectors.Y);
        Spread<T>(vectors.Z);
    }

    /// <summary>Spreads each run's vector over its points, and adds their offsets in the same pass.</summary>
    [MethodImpl(Jit.Loop)]
    public void SpreadAndAdd<T, TReal>(Vectors vectors, Vectors<TReal> offsets)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        Span<long> runs = runOfPoint;
        for (int i = runs.Length - T.Count; i >= 0; i -= T.Count)
        {
            T x = T.LoadRows(vectors.X, runs, i), y = T.LoadRows(vectors.Y, runs, i),
                z = T.LoadRows(vectors.Z, runs, i);
            Triple<T> offset = offsets.Load<T>(i);
            vectors.Store<T>(i, new(x + offset.X, y + offset.Y, z + offset.Z));
        }
    }

    /// <summary>Puts each run's value from a column at the start of a tile, and returns that part, padded.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<double> Gather<T>(scoped in Column column, Span<double> tile, int width = 1, int place = 0)
        where T : struct, ILanes<T>
    {
        column.Gather(rowOfRun, tile, width, place);
        return Tile.PadInPlace<T>(tile, rowOfRun.Length);
    }

    /// <summary>Gathers the product of two columns for each run.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<double> GatherProduct<T>(
        scoped in Column column, scoped in Column factors, Span<double> tile, Span<double> spare)
        where T : struct, ILanes<T>
    {
        Span<double> products = Gather<T>(column, tile);
        if (!factors.IsAlways(1))
        {
            Passes.Multiply<T>(products, Gather<T>(factors, spare));
        }

        return products;
    }

    /// <summary>The values of the points from i on, from a tile that has one for each run.</summary>
    [MethodImpl(Jit.Inline)]
    public T AtPoints<T>(ReadOnlySpan<double> ofRuns, int i) where T : struct, ILanes<T> =>
        T.LoadRows(ofRuns, runOfPoint, i);

    /// <summary>Multiplies each point's value by its run's factor.</summary>
    [MethodImpl(Jit.Loop)]
    public void Scale<T, TFrom, TTo>(ReadOnlySpan<double> factors, ReadOnlySpan<TFrom> values, Span<TTo> products)
        where T : struct, ILanes<T>
    {
        Runs runs = this;
        for (int i = 0; i < products.Length; i += T.Count)
        {
            (runs.AtPoints<T>(factors, i) * T.Load(values, i)).Store(products, i);
        }
    }

    /// <summary>Multiplies each satellite's value by its run's factor. A central gets 0.</summary>
    [MethodImpl(Jit.Loop)]
    public void ScaleSatellites<T, TReal>(
        ReadOnlySpan<double> factors, ReadOnlySpan<TReal> values, Span<TReal> products)
        where T : struct, ILanes<T>
    {
        Runs runs = this;
        for (int i = 0; i < products.Length; i += T.Count)
        {
            T product = runs.AtPoints<T>(factors, i) * T.Load(values, i);
            (product & IsSatellite(T.Load(runs.Numbers, i))).Store(products, i);
        }
    }

    /// <summary>Turns a tile that starts with a value for each run into one with a value for each point.</summary>
    [MethodImpl(Jit.Loop)]
    public void Spread<T>(Span<double> tile) where T : struct, ILanes<T>
    {
        // No run's value lies after its first point, so going backwards overwrites none that is still needed.
        Span<long> runs = runOfPoint;
        if (rowOfRun.Length == runs.Length)
        {
            return;
        }

        for (int i = runs.Length - T.Count; i >= 0; i -= T.Count)
        {
            T.LoadRows(tile, runs, i).Store(tile, i);
        }
    }

    /// <summary>Gives each point its halo's value from a column.</summary>
    [MethodImpl(Jit.Inline)]
    public void Fetch<T>(in Column column, Span<double> tile) where T : struct, ILanes<T>
    {
        if (column.IsConstant)
        {
            tile.Fill(column[0]);
            return;
        }

        Gather<T>(column, tile);
        Spread<T>(tile);
    }

    [MethodImpl(Jit.Inline)]
    private static void GatherTriples<TReal>(TReal* triples, ReadOnlySpan<long> rows, Vectors vectors)
        where TReal : unmanaged
    {
        Span<double> x = vectors.X[..rows.Length], y = vectors.Y[..rows.Length], z = vectors.Z[..rows.Length];
        for (int run = 0; run < rows.Length; run++)
        {
            TReal* triple = triples + (3 * rows[run]);
            x[run] = Precision.ToDouble(triple[0]);
            y[run] = Precision.ToDouble(triple[1]);
            z[run] = Precision.ToDouble(triple[2]);
        }
    }

    private static Span<long> Words(Span<double> tile) => MemoryMarshal.Cast<double, long>(tile);

    /// <summary>
    /// From a step at the first point of each run, and 0 elsewhere, to the index of each point's run.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void CountUp(Span<long> starts)
    {
        long run = WordIndex.Zero - WordIndex.Step;
        foreach (ref long start in starts)
        {
            start = run += start;
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void AddPlaces<T>(Span<double> numbers) where T : struct, ILanes<T>
    {
        for (int i = 0; i < numbers.Length; i += T.Count)
        {
            T.AddBits(T.Load(numbers, i), Threefry.CountFrom<T>((ulong)i)).Store(numbers, i);
        }
    }
}
