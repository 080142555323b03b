using NfwFast.Haloes;
using ScottPlot;

namespace NfwFast.Cli;

/// <summary>The particles' mass, projected on the x–y plane over a square that holds the bulk of every halo.</summary>
internal sealed class MassMap
{
    /// <summary>The room that the colour bar takes beside it.</summary>
    public const int BarWidth = 122;

    private const int Pixels = 300, MostArrows = 20;

    private readonly IReadOnlyList<SystemMember> haloes;
    private readonly double left, bottom, side;
    private readonly double[,] masses = new double[Pixels, Pixels];

    public MassMap(HaloSystem system)
    {
        haloes = system.Members;
        static double Size(ParticleBlock block) => 3 * (block.Profile?.HalfMassRadius ?? 0);
        (double Middle, double Width) Extent(Func<SystemMember, double> coordinate)
        {
            double low = system.Blocks.Min(block => coordinate(haloes[block.Member]) - Size(block));
            double high = system.Blocks.Max(block => coordinate(haloes[block.Member]) + Size(block));
            return ((low + high) / 2, high - low);
        }

        var across = Extent(halo => halo.Placement.Position.X);
        var up = Extent(halo => halo.Placement.Position.Y);
        side = Math.Max(across.Width, up.Width);
        (left, bottom) = (across.Middle - (side / 2), up.Middle - (side / 2));
    }

    /// <summary>Takes positions about the centre of the block's halo. Threads may call it at the same time.</summary>
    public void Observe(ParticleBlock block, ReadOnlySpan<double> positions)
    {
        (double x, double y, _) = haloes[block.Member].Placement.Position;
        double mass = block.ParticleMass, pixelsPerKpc = Pixels / side;
        lock (masses)
        {
            for (int i = 0; i < positions.Length; i += 3)
            {
                double column = (positions[i] + x - left) * pixelsPerKpc;
                double row = (positions[i + 1] + y - bottom) * pixelsPerKpc;
                if (column is >= 0 and < Pixels && row is >= 0 and < Pixels)
                {
                    masses[Pixels - 1 - (int)row, (int)column] += mass;
                }
            }
        }
    }

    public void Draw(Plot plot)
    {
        double pixelArea = side * side / (Pixels * Pixels);
        double[,] logs = new double[Pixels, Pixels];
        for (int row = 0; row < Pixels; row++)
        {
            for (int column = 0; column < Pixels; column++)
            {
                logs[row, column] = masses[row, column] > 0 ? Math.Log10(masses[row, column] / pixelArea) : double.NaN;
            }
        }

        var map = plot.Add.Heatmap(logs);
        map.Colormap = new ScottPlot.Colormaps.Magma();
        map.Rectangle = new(left, left + side, bottom, bottom + side);
        var bar = plot.Add.ColorBar(map);
        bar.Label = "log₁₀ of Msun / kpc²";
        plot.DataBackground.Color = Colors.Black;
        plot.HideGrid();
        DrawVelocities(plot);
        plot.Axes.SetLimits(left, left + side, bottom, bottom + side);
    }

    private void DrawVelocities(Plot plot)
    {
        static double Speed(SystemMember halo) => double.Hypot(halo.Placement.Velocity.X, halo.Placement.Velocity.Y);
        double kpcPerSpeed = 0.15 * side / haloes.Max(Speed);
        foreach (SystemMember halo in haloes.Where(halo => haloes.Count <= MostArrows && Speed(halo) > 0))
        {
            ((double x, double y, _), (double vx, double vy, _)) = halo.Placement;
            var arrow = plot.Add.Arrow(x, y, x + (kpcPerSpeed * vx), y + (kpcPerSpeed * vy));
            (arrow.ArrowFillColor, arrow.ArrowLineWidth, arrow.ArrowWidth) = (Colors.White, 0, 2);
            (arrow.ArrowheadLength, arrow.ArrowheadAxisLength, arrow.ArrowheadWidth) = (12, 10, 10);
        }
    }
}
