namespace NfwFast.Haloes;

/// <summary>Measures an even sample of the haloes that have points, in a time that hardly grows with them.</summary>
internal static class ColumnSample
{
    private const int Size = 63;

    public static HaloStatistics Of(in HaloColumns haloes, in PopulationOptions.Values options)
    {
        Sorted masses = default, radii = default, concentrations = default, densities = default, scaleFactors = default;
        Sorted places = default;
        HaloExtent extent = default;
        int spacing = (haloes.Length / Size) + 1, sharedWithNext = 0;
        Column mass = haloes[HaloValue.Masses], radius = haloes[HaloValue.VirialRadii];
        Column scaleFactor = haloes[HaloValue.ScaleFactors];
        for (int first = 0; first < haloes.Length; first += spacing)
        {
            ReadOnlySpan<long> counts = haloes.Counts.Span[..Math.Min(first + spacing, haloes.Length)];
            var occupied = new OccupiedRows(counts, haloes.Centrals.Span, first);
            if (!occupied.MoveNext())
            {
                continue;
            }

            int row = occupied.Current;
            (double x, double y, double z) = CentreOf(haloes, row);
            double a = scaleFactor.IsGiven ? scaleFactor[row] : options.ScaleFactor;
            extent.Add(x, y, z, radius[row]);
            radii.Add(radius[row]);
            concentrations.Add(haloes[HaloValue.Concentrations][row]);
            scaleFactors.Add(a);
            if (mass.IsGiven && mass[row] > 0)
            {
                masses.Add(mass[row]);
                densities.Add(HaloUnits.RelativeDensity(mass[row], radius[row] * options.KpcPerUnit, a));
            }

            // Irrational weights give different centres different sums, even on a lattice.
            places.Add(x + (Math.PI * y) + (Math.E * z));
            sharedWithNext += occupied.MoveNext() && CentreOf(haloes, occupied.Current) == (x, y, z) ? 1 : 0;
        }

        // Haloes that all have one centre are being stacked.
        double shared = extent.Spread > 0 ? (double)(places.Repeats + sharedWithNext) / extent.Count : 0;
        return new(
            extent, masses.Median, radii.Median, concentrations.Median, densities.Median, scaleFactors.Median, shared);
    }

    private static (double X, double Y, double Z) CentreOf(in HaloColumns haloes, long row)
    {
        Column centres = haloes[HaloValue.Positions];
        return (centres[3 * row], centres[(3 * row) + 1], centres[(3 * row) + 2]);
    }

    /// <summary>Numbers that are kept in order. The runtime's sort allocates, which the C library may not.</summary>
    private struct Sorted
    {
        private Numbers numbers;
        private int count;

        public int Repeats { readonly get; private set; }

        public readonly double Median => count == 0 ? double.NaN : numbers[count / 2];

        public void Add(double value)
        {
            int place = count++;
            for (; place > 0 && numbers[place - 1] > value; place--)
            {
                numbers[place] = numbers[place - 1];
            }

            Repeats += place > 0 && numbers[place - 1] == value ? 1 : 0;
            numbers[place] = value;
        }
    }

    [InlineArray(Size)]
    private struct Numbers
    {
        private double first;
    }
}
