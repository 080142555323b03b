using System.Reflection;
using ScottPlot;
using SkiaSharp;

namespace NfwFast.Cli;

/// <summary>A grid of plots in the project's style, saved as one PNG.</summary>
internal sealed class Figure(int width, int height) : IDisposable
{
    public static readonly Color Drawn = Color.FromHex("#0072B2"), Exact = Color.FromHex("#D55E00");
    public static readonly Color Guide = Color.FromHex("#666666");

    private readonly List<(Plot Plot, PixelRect Area)> panels = [];

    static Figure()
    {
        var font = new OwnFont();
        Fonts.FontResolvers.Insert(0, font);
        Fonts.Default = OwnFont.Name;
    }

    public static void Line(Plot plot, double[] x, double[] y, Color color, float width, string legend = "")
    {
        var line = plot.Add.ScatterLine(x, y, color);
        line.LineWidth = width;
        line.LegendText = legend;
    }

    public static void Dots(
        Plot plot, double[] x, double[] y, float size, string legend = "", double opacity = 1, Color? color = null)
    {
        var dots = plot.Add.ScatterPoints(x, y, (color ?? Drawn).WithAlpha(opacity));
        dots.MarkerSize = size;
        dots.MarkerLineWidth = 0;
        dots.LegendText = legend;
    }

    /// <summary>Dots with error bars, for the values that have a finite error.</summary>
    public static void Measured(Plot plot, double[] x, double[] y, double[] errors, Color color, string legend = "")
    {
        double[] Kept(double[] values) => [.. values.Where((_, i) => double.IsFinite(y[i] + errors[i]))];
        var bars = plot.Add.ErrorBar(Kept(x), Kept(y), Kept(errors));
        (bars.Color, bars.CapSize) = (color, 0);
        Dots(plot, Kept(x), Kept(y), 6, legend, color: color);
    }

    /// <summary>A dashed vertical line.</summary>
    public static void Mark(Plot plot, double x, string legend) =>
        plot.Add.VerticalLine(x, 1.5f, Guide, LinePattern.Dashed).LegendText = legend;

    public static double ShellVolume(double inner, double outer) =>
        4 * Math.PI / 3 * (Math.Pow(outer, 3) - Math.Pow(inner, 3));

    /// <summary>
    /// Dots for what was drawn and a line for the exact values, in shells on a logarithmic axis. An empty shell has no
    /// dot.
    /// </summary>
    public static void Compare(
        Plot plot, double[] edges, double[] drawn, double[] exact, string legend, bool logarithmic, Color? color = null)
    {
        double[] radii = [.. edges.Zip(edges.Skip(1), (inner, outer) => Math.Log10(inner * outer) / 2)];
        double[] Heights(IEnumerable<double> values) => [.. logarithmic ? values.Select(Math.Log10) : values];
        Line(plot, radii, Heights(exact), Exact, 2, plot.PlottableList.Count == 0 ? "exact" : "");
        static bool IsMeasured(double value) => value != 0 && double.IsFinite(value);
        double[] measuredRadii = [.. radii.Where((_, i) => IsMeasured(drawn[i]))];
        Dots(plot, measuredRadii, Heights(drawn.Where(IsMeasured)), 7, legend, color: color);
        Logarithmic(plot.Axes.Bottom);
        if (logarithmic)
        {
            Logarithmic(plot.Axes.Left);
        }

        plot.ShowLegend(logarithmic ? Alignment.LowerLeft : Alignment.LowerCenter);
    }

    /// <summary>Labels an axis whose coordinates are base-10 logarithms.</summary>
    public static void Logarithmic(IAxis axis) => axis.TickGenerator = new LogarithmicTicks();

    /// <summary>Adds a plot in the given rectangle of pixels.</summary>
    public Plot Add(
        int left,
        int top,
        int panelWidth,
        int panelHeight,
        string title,
        string xLabel,
        string yLabel,
        int leftMargin = 80,
        int rightMargin = 20)
    {
        var plot = new Plot();
        plot.Title(title, 17);
        plot.XLabel(xLabel, 15);
        plot.YLabel(yLabel, 15);
        plot.Layout.Fixed(new PixelPadding(leftMargin, rightMargin, xLabel is "" ? 24 : 58, title is "" ? 6 : 44));
        panels.Add((plot, new PixelRect(left, left + panelWidth, top + panelHeight, top)));
        return plot;
    }

    public void Save(OutputFile file)
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height));
        surface.Canvas.Clear(SKColors.White);
        foreach ((Plot plot, PixelRect area) in panels)
        {
            byte[] panel = plot.GetImageBytes((int)area.Width, (int)area.Height, ImageFormat.Png);
            using var image = SKImage.FromEncodedData(panel);
            surface.Canvas.DrawImage(image, area.Left, area.Top);
        }

        using SKImage whole = surface.Snapshot();
        using SKData png = whole.Encode();
        file.Stream.Write(png.AsSpan());
    }

    public void Dispose() => panels.ForEach(panel => panel.Plot.Dispose());

    private sealed class OwnFont : IFontResolver
    {
        public const string Name = "NfwFast";

        private readonly SKTypeface typeface = SKTypeface.FromData(SKData.CreateCopy(ReadFont()));

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => typeface;

        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            typeface;

        /// <summary>
        /// The package keeps its fonts in one resource: the length of an index, the index, and the files.
        /// </summary>
        private static byte[] ReadFont()
        {
            using var package = new BinaryReader(typeof(Figure).Assembly.GetManifestResourceStream("fonts")!);
            var fonts = Assembly.Load(package.ReadBytes((int)package.BaseStream.Length));
            using var reader = new BinaryReader(fonts.GetManifestResourceStream("!AvaloniaResources")!);
            int files = sizeof(int) + reader.ReadInt32();
            _ = reader.ReadInt32(); // the index's version
            for (int left = reader.ReadInt32(); left > 0; left--)
            {
                (string path, int offset, int size) = (reader.ReadString(), reader.ReadInt32(), reader.ReadInt32());
                if (path.EndsWith("Inter-Regular.ttf", StringComparison.Ordinal))
                {
                    reader.BaseStream.Position = files + offset;
                    return reader.ReadBytes(size);
                }
            }

            throw new InvalidDataException("the font for plots is missing from this build.");
        }
    }
}
