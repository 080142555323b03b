using NfwFast.Haloes;

namespace NfwFast.Tests;

/// <summary>One row of a catalogue in Mpc/h.</summary>
internal sealed record Row(
    long Id,
    long Count,
    double Concentration = 5,
    double Radius = 1,
    double Mass = 1e14,
    bool Central = false
)
{
    public double[] Position { get; init; } = [0, 0, 0];

    public double[] Velocity { get; init; } = [0, 0, 0];
}

/// <summary>The points of some rows.</summary>
internal sealed record Mock(double[] Positions, double[] Velocities)
{
    public static readonly PopulationOptions InMpc = new() { KpcPerUnit = 1000 };

    public static HaloCatalogue Catalogue(params Row[] rows) =>
        new()
        {
            Ids = rows.Select(row => row.Id).ToArray(),
            Counts = rows.Select(row => row.Count).ToArray(),
            Concentrations = rows.Select(row => row.Concentration).ToArray(),
            VirialRadii = rows.Select(row => row.Radius).ToArray(),
            Masses = rows.Select(row => row.Mass).ToArray(),
            Centrals = rows.Select(row => row.Central).ToArray(),
            Positions = rows.SelectMany(row => row.Position).ToArray(),
            Velocities = rows.SelectMany(row => row.Velocity).ToArray(),
        };

    public static Mock Of(
        Row[] rows,
        PopulationOptions? options = null,
        ulong seed = 1,
        ParallelOptions? execution = null,
        long? start = null,
        long? count = null
    )
    {
        HaloCatalogue haloes = Catalogue(rows);
        int length = 3 * (int)(count ?? haloes.CountPoints());
        double[] positions = new double[length + 1],
            velocities = new double[length + 1];
        HaloPoints.Populate(
            haloes,
            positions.AsSpan(0, length),
            velocities.AsSpan(0, length),
            seed,
            options ?? InMpc,
            start,
            execution
        );
        Assert.Equal((0, 0), (positions[^1], velocities[^1]));
        return new(positions[..^1], velocities[..^1]);
    }

    public static double[] Lengths(double[] triples) =>
        [.. Enumerable.Range(0, triples.Length / 3).Select(i => Math.Sqrt(Dot(triples, triples, i)))];

    public static double Dot(double[] a, double[] b, int point) =>
        (a[3 * point] * b[3 * point])
        + (a[(3 * point) + 1] * b[(3 * point) + 1])
        + (a[(3 * point) + 2] * b[(3 * point) + 2]);

    public static double[] Part(double[] triples, int axis) => [.. triples.Where((_, i) => i % 3 == axis)];

    public static void IsIsotropic(double[] triples)
    {
        double[] lengths = Lengths(triples);
        for (int axis = 0; axis < 3; axis++)
        {
            double[] cosines = [.. Part(triples, axis).Zip(lengths, (part, length) => part / length)];
            Check.Uniform(cosines.Select(cosine => (1 + cosine) / 2), $"axis {axis}");
            Check.Uniform(
                Part(triples, axis).Zip(Part(triples, (axis + 1) % 3), (a, b) => (Math.Atan2(a, b) / Math.Tau) + 0.5),
                $"angle {axis}"
            );
            Check.Uncorrelated(cosines, lengths);
        }
    }

    public Mock Range(long first, long count) =>
        new(
            Positions[(int)(3 * first)..(int)(3 * (first + count))],
            Velocities[(int)(3 * first)..(int)(3 * (first + count))]
        );

    public void HasTheBitsOf(Mock expected)
    {
        Check.SameBits(expected.Positions, Positions);
        Check.SameBits(expected.Velocities, Velocities);
    }
}
