namespace NfwFast.Cli;

/// <summary>The cube that holds a run's particles. The origin of the haloes' coordinates is at its centre.</summary>
internal static class Box
{
    /// <summary>A box may cut a halo in at most this share of runs.</summary>
    private const double Risk = 1e-3;

    /// <summary>A round side that holds every particle that can be drawn: two significant digits, rounded up.</summary>
    public static double Roomy(Block[] blocks) => Round(2.11 * blocks.Max(block => block.Reach));

    public static void RequireRoom(double side, Block[] blocks)
    {
        double outside = ExpectedOutside(side, blocks);
        if (outside > Risk)
        {
            string cause = outside < 0.5
                ? $"up to 1 run in {Round(1 / outside):0} would have a particle outside it"
                : $"up to {Math.Ceiling(outside):N0} of the particles would lie outside it";
            string subject = blocks[0].Halo.Row.Place is null ? "the halo" : "a halo";
            throw new UsageException($"--box-size {side} would cut {subject}: {cause}. {Least(blocks)} kpc is enough.");
        }
    }

    /// <summary>The smallest round side that is not refused.</summary>
    private static double Least(Block[] blocks)
    {
        double side = Roomy(blocks);
        while (ExpectedOutside(NextBelow(side), blocks) <= Risk)
        {
            side = NextBelow(side);
        }

        return side;
    }

    /// <summary>The mean number of particles that lie farther from their halo's centre than the nearest face.</summary>
    private static double ExpectedOutside(double side, Block[] blocks) =>
        blocks.Where(block => block.Reach > side / 2 || block.Halo.Offset >= side / 2).Sum(block =>
        {
            double room = Math.Max((side / 2) - block.Halo.Offset, 0);
            double inside = block.Profile is { } profile ? profile.EnclosedMass(room) / profile.TotalMass : 0;
            return block.Count * (1 - inside);
        });

    private static double NextBelow(double side)
    {
        double secondDigit = Math.Pow(10, Math.Floor(Math.Log10(0.999 * side)) - 1);
        return Round(side - secondDigit);
    }

    /// <summary>To two significant digits.</summary>
    public static double Round(double value) => double.Parse($"{value:E1}", null);
}
