using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>The members of a run, and the rows that they came from.</summary>
/// <param name="Members">With their placements.</param>
/// <param name="Rows">The first of each member.</param>
internal sealed record IcModel(List<SystemMember> Members, RowOrigins Rows)
{
    public required OrbitAccount? Orbit { get; init; }

    /// <summary>How virial radii were derived; empty if none was.</summary>
    public required string Derivation { get; init; }

    /// <summary>The rows of each member that is a galaxy.</summary>
    public required Dictionary<int, ComponentRow[]> Components { get; init; }

    /// <summary>The files of the profiles, each with a call that prints how well it was fitted.</summary>
    public required Dictionary<string, Action> ProfileTables { get; init; }

    public bool HasTable => Rows[0].Table is not null;

    public RowOrigin RowOf(int member, int part = 0) =>
        Components.GetValueOrDefault(member)?.ElementAtOrDefault(part)?.Origin ?? Rows[member];

    public RowOrigin RowOf(ParticleBlock block) => RowOf(block.Member, block.Part);

    /// <summary>Words the library's refusal of a member.</summary>
    public UsageException Refused(MemberException error)
    {
        RowOrigin row = RowOf(error.Member, error.Part);
        if (error.Serving is not { } serving)
        {
            return row.Refused(error.ParamName!, error.Rule, error.ActualValue);
        }

        string advice = double.IsFinite(serving) ? $"-n {serving:0} gives every halo some" : "No -n is large enough";
        return row.Fault($"its share of -n {error.ActualValue} by mass is no particle at all. {advice}.");
    }
}
