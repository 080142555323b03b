using System.Diagnostics.CodeAnalysis;

namespace NfwFast.Haloes;

/// <summary>A parameter of one member of a <see cref="HaloSystem"/> is refused.</summary>
[SuppressMessage("Design", "CA1032", Justification = "Only the library makes one, and always about a member.")]
public sealed class MemberException : ArgumentOutOfRangeException
{
    internal MemberException(int member, int part, RefusedArgument refused, double? suggestedValue = null)
        : base(refused.Parameter, refused.Value, $"{refused.Parameter} of member {member} {refused.Problem}.")
    {
        (Member, Part, Rule, Serving) = (member, part, refused.Rule, suggestedValue);
        refused.AttachTo(this);
    }

    /// <summary>The member's index.</summary>
    public int Member { get; }

    /// <summary>Which of its parts, as <see cref="ParticleBlock.Part"/> counts them.</summary>
    public int Part { get; }

    /// <summary>What the parameter must be, in words that follow "must be".</summary>
    public string Rule { get; }

    /// <summary>A value that would do, if the rule does not name one.</summary>
    public double? Serving { get; }
}
