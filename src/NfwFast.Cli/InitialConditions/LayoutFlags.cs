using System.CommandLine;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The flags that fit initial conditions to a simulation code.</summary>
internal sealed class LayoutFlags
{
    private readonly Flag boxSize = new(
        "--box-size", "KPC", "Centre the haloes in this box, or with 0 leave them about the origin. Default: one that "
            + "holds them in hdf5 and gadget2.");

    private readonly Flag types = new(
        "--particle-types", "N", "The length of the HDF5 header's arrays: GADGET-4's NTYPES. Default: 6.");

    private readonly Option<bool> wideCounts = Flag.Switch(
        "--wide-counts", "Store 64-bit totals instead of a low and a high word, as GADGET-4 needs past 2^32.");

    private readonly Option<bool> blackHoleAsStar = Flag.Switch(
        "--black-hole-as-star", "Give black holes the stars' type 4, since SWIFT reads type 5 only in a run with gas.");

    private readonly Flag meanMolecularWeight = new(
        "--mean-molecular-weight", "MU",
        $"That of the gas, in proton masses, for tipsy's temperatures. Default: "
        + $"{IdealGas.DefaultMeanMolecularWeight}.");

    public LayoutFlags(Command command) =>
        Array.ForEach<Option>([boxSize, types, wideCounts, blackHoleAsStar, meanMolecularWeight], command.Add);

    public SnapshotOptions Read(ParseResult call, HaloSystem system)
    {
        bool asStar = call.GetValue(blackHoleAsStar);
        ParticleType lastType = system.Blocks[^1].Type;
        if (asStar && lastType != ParticleType.BlackHole)
        {
            throw new UsageException("--black-hole-as-star needs --black-hole-particle.");
        }

        if (meanMolecularWeight.IsGiven(call) && system.Blocks[0].Type != ParticleType.Gas)
        {
            throw new UsageException($"{meanMolecularWeight.Name} needs particles of the type gas.");
        }

        var options = new SnapshotOptions
        {
            MeanMolecularWeight =
                meanMolecularWeight.Within(call, IdealGas.MeanMolecularWeights) ?? IdealGas.DefaultMeanMolecularWeight,
            BoxSize = boxSize.Within(call, new(0, double.MaxValue, "a positive number, or 0 for no box")),
            WideCounts = call.GetValue(wideCounts),
            BlackHolesAsStars = asStar,
        };
        ulong fewestTypes = (ulong)(asStar ? ParticleType.Star : lastType) + 1;
        return options with { ParticleTypes = (int?)types.Whole(call, fewestTypes, 256) ?? options.ParticleTypes };
    }

    public bool IsBoxGiven(ParseResult call) => boxSize.IsGiven(call);

    /// <summary>Words the library's refusal of a file, with the flags that would cure it.</summary>
    public Exception Refused(
        SnapshotException error, ParseResult call, SnapshotFormat format, IcModel model, HaloSystem system)
    {
        SnapshotHeader header = error.Header;
        var finer = new FinerDigits(format, header, IsBoxGiven(call));
        UsageException Advised(string advice) => new($"{error.Message} {advice}.");
        return error.Fault switch
        {
            SnapshotFault.Precision => Advised("Use hdf5 for double"),
            SnapshotFault.GadgetType => Advised($"Give it another type, or leave out {blackHoleAsStar.Name}"),
            SnapshotFault.Box => Advised($"Leave out {boxSize.Name}"),
            SnapshotFault.Header =>
                Advised($"{(header.WideCounts ? wideCounts.Name : types.Name)} is for hdf5, so leave it out"),
            SnapshotFault.FileSize when format.JoinsShards => Advised(
                $"Write {((system.Count - 1) / format.MostInAFile(header.Precision!.Value)) + 1} or more files "
                    + "with --shard, or use hdf5"),
            SnapshotFault.SmallBox => new UsageException(
                error.Message.Replace("the box would", $"--box-size {header.BoxSize} would", StringComparison.Ordinal)),
            SnapshotFault.Unresolved when error.Block is { } block => model.RowOf(block).Fault(
                $"{error.Message} Use {finer.OfPositions(system.Members[block.Member])}."),
            SnapshotFault.OutsideBox => new InvalidDataException(
                $"{error.Message} Raise --box-size; {system.RoomyBoxSize} kpc holds them all."),
            _ => Advised("Use hdf5"),
        };
    }
}

/// <summary>The flags that would store a file's numbers with more digits.</summary>
internal sealed record FinerDigits(SnapshotFormat Format, SnapshotHeader Header, bool IsBoxGiven)
{
    /// <summary>Null if the file has doubles already.</summary>
    public string? Precision => Header.Precision == FilePrecision.Double ? null
        : Format.Precisions.Contains(FilePrecision.Double) ? "--precision double"
        : "--format hdf5";

    public string OfPositions(SystemMember member)
    {
        string?[] remedies =
        [
            Precision,
            Header.BoxSize == 0 ? null
                : IsBoxGiven ? "a smaller --box-size"
                : "--box-size 0, if your code needs no box",
            member.Placement.Position != default ? "a place nearer to the origin" : null,
        ];
        return string.Join(", or ", remedies.OfType<string>());
    }
}
