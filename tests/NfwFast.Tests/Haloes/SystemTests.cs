using NfwFast.Formats;
using NfwFast.Haloes;
using PureHDF;

namespace NfwFast.Tests;

/// <summary>A generator that embeds the libraries gets what the tool writes.</summary>
public sealed class SystemTests : ToolTest
{
    private static readonly EquilibriumOptions Live = new() { BulgeMass = 5e10, BulgeRadius = 2, BlackHole = 1e8 };

    private static readonly SystemMember[] Members =
    [
        new HaloMember(new(1e12, 200, 10, Live)) { BulgeParticles = 300, HasBlackHoleParticle = true },
        new HaloMember(new(1e11, 95, 12, new())) { Placement = new((400, 0, 0), (0, 90, 0)) },
    ];

    [Theory]
    [InlineData("gadget2")]
    [InlineData("tipsy")]
    [InlineData("npy")]
    public void A_generator_writes_the_tools_file(string name)
    {
        const string Flags = "-n 9000 --bulge-particles 300 --black-hole-particle --seed 1 --box-size 0";
        string table = "mass,c,rvir,bulge_mass,bulge_radius,black_hole,x,vy\n1e12,10,200,5e10,2,1e8,,\n";
        bool hasOneHalo = name is "npy";
        File.WriteAllText(PathOf("haloes.csv"), table + "1e11,12,95,,,,400,90");
        const string OneHalo =
            "--mass 1e12 -c 10 --virial-radius 200 --bulge-mass 5e10 --bulge-radius 2 --black-hole 1e8";
        Succeeds($"nfwfast ic {(hasOneHalo ? OneHalo : "--haloes haloes.csv")} {Flags} -o made.{name}");

        var system = new HaloSystem(Members[..(hasOneHalo ? 1 : 2)], sharedParticles: 9000);
        var sampler = new SystemSampler(system);
        using var stream = new MemoryStream();
        SnapshotWriter writer =
            SnapshotFormat.All.Single(format => format.Name == name).Create(stream, new(new(9000, 300, 1)));
        foreach (ParticleBlock block in system.Blocks)
        {
            double[] x = new double[3 * block.Count], v = new double[x.Length];
            sampler.Sample(VectorSpan.Packed<double>(x), VectorSpan.Packed<double>(v), seed: 1, block.First);
            writer.Write<double>(block.Type, x, v, [block.ParticleMass], system.SofteningOf(block));
        }

        writer.Finish();
        Assert.Equal(File.ReadAllBytes(PathOf($"made.{name}")), stream.ToArray());
    }

    [Fact]
    public void One_call_writes_a_slice_with_its_provenance()
    {
        var system = new HaloSystem(Members, sharedParticles: 1000, mirrored: true);
        using var stream = new MemoryStream();
        SnapshotFormat.Hdf5.Write(stream, system, seed: 7, new() { File = 1, Files = 2, BoxSize = 0 });

        double[] whole = new double[3 * system.Count];
        new SystemSampler(system).Sample(VectorSpan.Packed<double>(whole), default, seed: 7);
        stream.Position = 0;
        using var file = PureHDF.H5File.Open(stream);
        Assert.Equal(whole[(3 * 650)..(3 * 1000)], file.Dataset("PartType1/Coordinates").Read<double[]>());
        Assert.Equal(651UL, file.Dataset("PartType1/ParticleIDs").Read<ulong[]>()[0]);
        Assert.Equal(7UL, file.Group("NfwFast").Attribute("seed").Read<ulong>());
        Assert.Equal([300, 0], file.Dataset("NfwFast/Haloes/bulge_count").Read<long[]>());
    }

    [Fact]
    public void A_box_that_would_cut_a_member_is_refused_before_anything_is_written()
    {
        using var stream = new MemoryStream();
        var error = Assert.Throws<SnapshotException>(
            () => SnapshotFormat.Gadget2.Write(stream, new(Members, 1000), seed: 1, new() { BoxSize = 10 }));
        Assert.Equal((SnapshotFault.SmallBox, 0), (error.Fault, stream.Length));
    }

    [Fact]
    public void The_first_member_on_a_shared_centre_is_the_one_that_is_named()
    {
        HaloMember At(double x) => new(new(1e12, 200, 10, new())) { Placement = new((x, 0, 0), default) };
        double[] centres = [9000, 5000, 1000, 5000, 3000, 1000, 9000, 3000];
        SystemWarning warning = Assert.Single(new HaloSystem(centres.Select(At), 8000).Audit());
        Assert.Equal((3, 1, 4), (warning.Member, warning.Other, warning.Occurrences));
    }

    [Fact]
    public void A_refusal_is_read_through_its_type_or_its_data()
    {
        Component sound = new(new("plummer")) { TotalMass = 1 };
        var error = Assert.Throws<ArgumentOutOfRangeException>(
            () => new Galaxy([new("sound", sound), new("spun", sound with { Rotation = 2 })]));
        Assert.Equal(new("rotation", "must be from 0 to 1") { Value = 2, Component = 1 }, RefusedArgument.Of(error));
        Assert.Equal(("from 0 to 1", 1), (error.Data["Rule"], error.Data["Component"]));
        Assert.Null(RefusedArgument.Of(new ArgumentException("Of another library.")));
    }

    [Fact]
    public void Options_that_differ_in_any_coordinate_of_the_observer_are_unequal()
    {
        (double, double, double)[] observers = [(1, 2, 3), (9, 2, 3), (1, 9, 3), (1, 2, 9), (1, 2, 3)];
        Assert.Equal(4, observers.Select(observer => new PopulationOptions { Observer = observer }).Distinct().Count());
    }

    [Fact]
    public void Any_slice_is_part_of_the_whole()
    {
        var sampler = new SystemSampler(new(Members, sharedParticles: 1000, mirrored: true));
        float[] whole = new float[3 * 1301], slice = new float[3 * 500];
        sampler.Sample(slice, default, seed: 1, start: 801);
        sampler.Sample(whole, default, seed: 1);
        Assert.Equal(whole[(3 * 801)..], slice);
        Assert.Throws<ArgumentOutOfRangeException>(() => sampler.Sample(slice, default, seed: 1, start: 802));
    }

    [Fact]
    public void A_refusal_names_the_member_and_the_parameter()
    {
        SystemMember abrupt = new HaloMember(new(1e12, 200, 10, new() { Taper = 0.01 }));
        var error = Assert.Throws<MemberException>(new SystemSampler(new([.. Members, abrupt], 1000)).CheckEveryMember);
        Assert.Equal((2, "taper", 0.01), (error.Member, error.ParamName, error.ActualValue));
    }

    [Fact]
    public void A_snapshot_takes_only_what_its_header_states()
    {
        using var stream = new MemoryStream();
        SnapshotWriter writer = SnapshotFormat.Hdf5.Create(stream, new(new(DarkMatter: 2, Stars: 1)) { BoxSize = 10 });
        float[] inside = [1, 2, 3], outside = [1, 2, 10];
        Assert.Throws<ArgumentException>("type", () => writer.Write<float>(ParticleType.Star, inside, inside, [1]));
        Assert.Throws<ArgumentException>(
            "positions", () => writer.Write<float>(ParticleType.DarkMatter, outside, inside, [1]));
        writer.Write<float>(ParticleType.DarkMatter, [.. inside, .. inside], [.. inside, .. outside], [1e10, 2e10]);
        Assert.Throws<InvalidOperationException>(writer.Finish);
        writer.Write<float>(ParticleType.Star, inside, inside, [1]);
        writer.Finish();
        stream.Position = 0;
        using var file = PureHDF.H5File.Open(stream);
        Assert.Equal([1, 2], file.Dataset("PartType1/Masses").Read<double[]>());
        Assert.Equal([3], file.Dataset("PartType4/ParticleIDs").Read<ulong[]>());
        Assert.Throws<ArgumentException>(() => SnapshotFormat.Tipsy.Create(Stream.Null, new(new(1L << 31))));
    }
}
