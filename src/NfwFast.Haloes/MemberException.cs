using System.Diagnostics.CodeAnalysis;

namespace NfwFast.Haloes;

/// <summary>A parameter of one member of a <see cref="HaloSystem"/> is refused.</summary>
[SuppressMessage("Design", "CA1032", Justification = "Only the library makes one, and always about a member.")]
public sealed class MemberException : ArgumentOutOfRangeException
{
    internal MemberException(int member, int part, string parameter, string rule, double? value, double? serving = null)
        : base(parameter, value, $"{parameter} of member {member} must be {rule}.") =>
        (Member, Part, Rule, Serving) = (member, part, rule, serving);

    /// <summary>The member's index.</summary>
    public int Member { get; }

    /// <summary>Which of its parts, as <see cref="ParticleBlock.Part"/> counts them.</summary>
    public int Part { get; }

    /// <summary>What the parameter must be, in words that follow "must be".</summary>
    public string Rule { get; }

    /// <summary>A value that would do, if the rule does not name one.</summary>
    public double? Serving { get; }

    /// <summary>Runs code for one part, and names that part in its refusal.</summary>
    internal static TResult Guard<TResult>(int member, int part, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error) when (error.Data["Rule"] is string rule)
        {
            throw Of(member, part, error, rule);
        }
    }

    internal static MemberException Of(int member, int part, ArgumentException error, string rule) =>
        new(member, part, error.ParamName!, rule, (error as ArgumentOutOfRangeException)?.ActualValue as double?);
}
