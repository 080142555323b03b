using ScottPlot;
using ScottPlot.TickGenerators;

namespace NfwFast.Cli;

/// <summary>The ticks of an axis of base-10 logarithms. A short axis has labels within each decade.</summary>
internal sealed class LogarithmicTicks : ITickGenerator
{
    /// <summary>From this many decades, the powers of ten give at least two labels.</summary>
    private const double LongAxis = 2;

    private readonly NumericAutomatic powersOfTen = new()
    {
        MinorTickGenerator = new LogMinorTickGenerator(),
        IntegerTicksOnly = true,
        LabelFormatter = power => Label(1, (int)Math.Round(power)),
    };

    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; } = 1000;

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        powersOfTen.Regenerate(range, edge, size, paint, labelStyle);
        Ticks = range.Length < LongAxis ? [.. WithinDecades(range)] : powersOfTen.Ticks;
    }

    private static IEnumerable<Tick> WithinDecades(CoordinateRange range) =>
        from power in Enumerable.Range((int)Math.Floor(range.Min), (int)LongAxis + 1)
        from digit in Enumerable.Range(1, 9)
        let position = power + Math.Log10(digit)
        where range.Contains(position)
        let isLabelled = range.Length < 1 || digit is 1 or 2 or 5
        select new Tick(position, isLabelled ? Label(digit, power) : "", isLabelled);

    private static string Label(int digit, int power) =>
        Math.Abs(power) < 4 ? $"{digit * Math.Pow(10, power):0.###}" : $"{digit}e{power}";
}
