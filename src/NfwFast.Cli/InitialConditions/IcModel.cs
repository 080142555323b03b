using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The members of a run, and the rows that they came from.</summary>
/// <param name="Members">With their placements.</param>
/// <param name="Rows">The first of each member.</param>
internal sealed record IcModel(List<SystemMember> Members, RowOrigins Rows)
{
    public required OrbitAccount[] Orbits { get; init; }

    /// <summary>How virial radii were derived; empty if none was.</summary>
    public required string Derivation { get; init; }

    /// <summary>The rows of each member that is a galaxy.</summary>
    public required Dictionary<int, ComponentRow[]> Components { get; init; }

    /// <summary>The tables of the profiles.</summary>
    public required List<FittedTable> ProfileTables { get; init; }

    public bool HasTable => Rows[0].Table is not null;

    public RowOrigin RowOf(int member, int part = 0) =>
        Components.GetValueOrDefault(member)?.ElementAtOrDefault(part)?.Origin ?? Rows[member];

    public RowOrigin RowOf(ParticleBlock block) => RowOf(block.Member, block.Part);

    /// <summary>The path of a part's table, or else the name of its shape.</summary>
    public string? SourceOf(int member, int part) =>
        Components.GetValueOrDefault(member)?.ElementAtOrDefault(part)?.Table ?? Members[member].Parts[part].Shape;

    public PartLabel LabelOf(int member, int part)
    {
        RowOrigin row = RowOf(member, part);
        return new(row.Index, row.Name, Path.GetFileName(SourceOf(member, part)));
    }

    /// <summary>"bulge" or "black hole" for a part that has no row of its own; otherwise null.</summary>
    public string? RoleOf(int member, int part) =>
        Components.GetValueOrDefault(member)?.ElementAtOrDefault(part) is { IsBulge: true }
            ? "bulge"
            : Members[member] is PointMassMember ? null : Members[member].Parts[part].Role;

    /// <summary>What the summary and the messages call a part.</summary>
    public string NameOf(int member, int part)
    {
        string row = HasTable ? RowOf(member, part).Label : "the halo";
        return RoleOf(member, part) is { } role ? $"the {role} of {row}" : row;
    }

    /// <summary>Words the library's refusal of a member.</summary>
    public UsageException Refused(MemberException error)
    {
        RowOrigin row = RowOf(error.Member, error.Part);
        if (error.Serving is not { } enough)
        {
            return row.Refused(RefusedArgument.Of(error)!);
        }

        string advice = double.IsFinite(enough) ? $"-n {enough:0} gives every halo some" : "No -n is large enough";
        return row.Fault($"by its mass it gets none of the {error.ActualValue} particles of -n. {advice}.");
    }
}
