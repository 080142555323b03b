using System.Numerics;
using System.Runtime.InteropServices;
using CsCheck;
using NfwFast.Haloes;

namespace NfwFast.Tests;

public class VectorSpanTests
{
    private const int N = 1003, Untouched = 0xA5;

    private static readonly RandomStream Stream = new(1, 2);
    private static readonly EquilibriumHalo Model = new(1e12, 200, 10, new EquilibriumOptions { Anisotropy = 0.2 });

    private delegate void Source(VectorSpan positions, VectorSpan velocities, ParallelOptions? lanes);

    public static TheoryData<string> Sources => ["halley", "polynomial32", "catalogue", "particles"];

    [Theory]
    [MemberData(nameof(Sources))]
    public void Every_layout_gets_the_packed_values_moved_scaled_and_rounded_once(string name)
    {
        Source source = SourceOf(name);
        double[] packed = new double[3 * N], origin = [500, -0.1, 0];
        source(VectorSpan.Packed<double>(packed), default, null);
        double[] moved = [.. packed.Select((x, i) => origin[i % 3] + (0.3 * x))];
        foreach (LaneOptions lanes in Check.EveryWidth)
        {
            Assert.Equal(Rounded(packed), InEachLayout<float>(vectors => source(vectors, default, lanes)));
            Assert.Equal(packed, InEachLayout<double>(vectors => source(vectors, default, lanes)));
            void Move(VectorSpan vectors) =>
                source(vectors with { Origin = (500, -0.1, 0), Scale = 0.3 }, default, lanes);
            Assert.Equal(Rounded(moved), InEachLayout<float>(Move));
            Assert.Equal(moved, InEachLayout<double>(Move));
        }
    }

    [Theory]
    [InlineData("catalogue")]
    [InlineData("particles")]
    public void Positions_and_velocities_share_the_callers_struct(string name)
    {
        double[] x = new double[3 * N], v = new double[3 * N];
        SourceOf(name)(VectorSpan.Packed<double>(x), VectorSpan.Packed<double>(v), null);
        Particle[] particles = [.. Enumerable.Range(0, N).Select(i => new Particle { Id = i })];
        SourceOf(name)(
            VectorSpan.Fields<Particle, double>(particles, (ref p) => ref p.X, (ref p) => ref p.Y, (ref p) => ref p.Z),
            VectorSpan.Field<Particle>(particles, (ref p) => ref p.Velocity),
            null);
        Assert.Equal(x, particles.SelectMany(p => (double[])[p.X, p.Y, p.Z]));
        Assert.Equal(Rounded(v), particles.SelectMany(p => (float[])[p.Velocity.X, p.Velocity.Y, p.Velocity.Z]));
        Assert.Equal(Enumerable.Range(0, N), particles.Select(p => p.Id));
    }

    [Theory]
    [InlineData(100, 0, 1)]
    [InlineData(0.1, 0, 1)]
    [InlineData(100, -50, 1)]
    [InlineData(100, 0, 1000)]
    [InlineData(100, 0, -1)]
    public void No_float_lands_on_the_far_face_of_a_periodic_box(double box, double origin, double scale)
    {
        HaloCatalogue halo = new()
        {
            Ids = [1],
            Counts = [N],
            Positions = [0, 0, 0],
            VirialRadii = [1e-10 * box],
            Concentrations = [5],
        };
        float[] points = new float[3 * N];
        var positions = VectorSpan.Packed<float>(points) with { Origin = (origin, origin, origin), Scale = scale };
        HaloPoints.Populate(halo, positions, default, 1, new() { BoxSize = box });
        Assert.InRange(points.Max(x => (x - origin) / scale / box), 1 - 2e-7, Math.BitDecrement(1));
    }

    [Fact]
    public void Overlap_is_judged_byte_by_byte()
    {
        var items = Gen.Select(Gen.Int[0, 200], Gen.Int[1, 8], Gen.Int[0, 30], Gen.Int[0, 12])
            .Select((start, size, gap, count) => new Progression(start, size, size + gap, count));
        static IEnumerable<long> Bytes(Progression p) => Enumerable.Range(0, (int)p.Count)
            .SelectMany(item => Enumerable.Range(0, (int)p.Size).Select(b => p.Start + (item * p.Stride) + b));
        Property.Holds(Gen.Select(items, items), 20_000, pair =>
            Assert.Equal(Bytes(pair.Item1).Intersect(Bytes(pair.Item2)).Any(), pair.Item1.Overlaps(pair.Item2)));
    }

    [Fact]
    public void A_bad_layout_is_refused_before_anything_is_written()
    {
        float[] a = new float[30], b = new float[30];
        byte[] records = new byte[240];
        Action[] calls =
        [
            () => Model.Sample(VectorSpan.Columns<float>(a, b, a), default, Stream),
            () => Model.Sample(a, a, Stream),
            () => Model.Sample(a, b.AsSpan(3), Stream),
            () => Model.Sample(a.AsSpan(1), default, Stream),
            () => Model.Sample(InBytes(0), InBytes(11), Stream),
            () => Model.Sample(InBytes(13), default, Stream),
            () => Model.Sample(InBytes(0) with { Scale = double.NaN }, default, Stream),
            () => Model.Sample(InBytes(0) with { Origin = (0, 1e39, 0) }, default, Stream),
            () => Model.Sample(InBytes(0) with { Scale = 1e36 }, default, Stream),
            () => Model.Sample(InBytes(0) with { Scale = 1e-45 }, default, Stream),
            () => HaloPoints.Sample(new(10, 1e50), a, Stream),
            () => Catalogue(VectorSpan.Packed<float>(new float[3 * N]) with { Scale = 1e38 }, default, null),
            () => VectorSpan.Field<Particle>([], (ref _) => ref (new Vector3[1])[0]),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
        Assert.All([.. a, .. b, .. records], value => Assert.Equal(0, value));

        VectorSpan InBytes(int offset) => VectorSpan.InBytes<float>(records, 24, offset);
    }

    private static float[] Rounded(double[] values) => Array.ConvertAll(values, value => (float)value);

    /// <summary>Writes packed triples, columns and unaligned records, which must agree and keep other bytes.</summary>
    private static TReal[] InEachLayout<TReal>(Action<VectorSpan> write)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        TReal[] packed = new TReal[3 * N], x = new TReal[N], y = new TReal[N], z = new TReal[N];
        write(VectorSpan.Packed<TReal>(packed));
        write(VectorSpan.Columns<TReal>(x, y, z));
        Assert.Equal(packed, Enumerable.Range(0, N).SelectMany(i => (TReal[])[x[i], y[i], z[i]]));

        byte[] expected = [.. packed.Chunk(3).SelectMany(vector =>
            (byte[])[Untouched, .. MemoryMarshal.AsBytes(vector.AsSpan()), Untouched, Untouched])];
        byte[] records = [.. Enumerable.Repeat((byte)Untouched, expected.Length)];
        write(VectorSpan.InBytes<TReal>(records, records.Length / N, offset: 1));
        Assert.Equal(expected, records);
        return packed;
    }

    private static Source SourceOf(string name) => name switch
    {
        "catalogue" => Catalogue,
        "particles" => (x, v, lanes) => Model.Sample(x, v, Stream, 5, mirrored: true, lanes),
        _ => (x, _, lanes) => HaloPoints.Sample(Profile(name), x, Stream, 5, parallel: lanes),
    };

    private static NfwDistribution Profile(string method) =>
        new NfwDistribution(10, 200).WithMethod(Enum.Parse<QuantileMethod>(method, ignoreCase: true));

    private static void Catalogue(VectorSpan positions, VectorSpan velocities, ParallelOptions? lanes)
    {
        HaloCatalogue haloes = new()
        {
            Ids = [1, 2],
            Counts = [3, N - 3],
            Positions = [1, 2, 3, 40, 50, 60],
            VirialRadii = [1, 2],
            Concentrations = [5, 6],
            Masses = [1e13, 1e14],
        };
        HaloPoints.Populate(haloes, positions, velocities, 1, new() { KpcPerUnit = 1000 }, parallel: lanes);
    }

    private struct Particle
    {
        public double Z, X;
        public int Id;
        public Vector3 Velocity;
        public double Y;
    }
}
