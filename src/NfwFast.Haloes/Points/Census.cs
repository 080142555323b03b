namespace NfwFast.Haloes;

/// <summary>A place in a catalogue's points: a halo, and the number of a point within it.</summary>
internal record struct Cursor(int Halo, long Point);

/// <summary>
/// One pass over a catalogue that checks each halo and counts the points. It notes the running total at regular marks,
/// so that a thread can start at any point, even inside a halo, without a table that grows with the catalogue.
/// </summary>
internal struct Census
{
    private const int Marks = 512;

    private Totals before;
    private int spacing, marks;

    public long Total { get; private set; }

    [MethodImpl(Jit.Loop)]
    public Refusal? Take(HaloColumns haloes, Settings settings, bool withVelocities)
    {
        Refusal? refusal = settings.Check(withVelocities);
        (spacing, marks) = ((haloes.Length / Marks) + 1, 0);
        long total = 0;
        for (int halo = 0; halo < haloes.Length && refusal is null;)
        {
            before[marks++] = total;
            for (int end = Math.Min(haloes.Length, halo + spacing); halo < end; halo++)
            {
                long points = haloes.PointsIn(halo);
                total += points;
                if ((haloes.Counts[halo] | total) < 0)
                {
                    return new("counts", "at least 0, with a sum below 2^63", haloes.Counts[halo], halo);
                }

                if (points > 0 && haloes.Refuses(halo, settings, withVelocities, ref refusal))
                {
                    break;
                }
            }
        }

        Total = total;
        return refusal;
    }

    /// <summary>Finds a point, from 0 to <see cref="Total"/> − 1.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly Cursor Seek(HaloColumns haloes, long point)
    {
        int mark = marks - 1;
        while (before[mark] > point)
        {
            mark--;
        }

        int halo = mark * spacing;
        for (point -= before[mark]; point >= haloes.PointsIn(halo); halo++)
        {
            point -= haloes.PointsIn(halo);
        }

        return new(halo, point + haloes.FirstPoint(halo));
    }

    [InlineArray(Marks)]
    private struct Totals
    {
        private long first;
    }
}
