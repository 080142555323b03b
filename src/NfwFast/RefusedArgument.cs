namespace NfwFast;

/// <summary>Options that can cure a refusal.</summary>
[Flags]
public enum Remedies
{
    /// <summary>No option would.</summary>
    None = 0,

    /// <summary><see cref="ProfileOptions.CutoffRadius"/>.</summary>
    CutoffRadius = 1,

    /// <summary><see cref="ProfileOptions.OuterRadius"/>.</summary>
    OuterRadius = 2,

    /// <summary><see cref="ProfileOptions.InnerRadius"/>.</summary>
    InnerRadius = 4,

    /// <summary><see cref="ProfileOptions.Unbounded"/>, with a radius to sample within.</summary>
    Unbounded = 8,

    /// <summary>A radius to sample a galaxy's component within.</summary>
    Window = 16,

    /// <summary>A larger limit on the mass that a negative distribution function affects.</summary>
    MaxClippedFraction = 32,
}

/// <summary>Why the library refused an argument, for callers that write their own message.</summary>
/// <param name="Parameter">Its name.</param>
/// <param name="Problem">The words that follow its name, such as "must be from 0 to 1".</param>
public sealed record RefusedArgument(string Parameter, string Problem)
{
    internal const string MustBe = "must be ";

    /// <summary>The same in words that follow "must be".</summary>
    public string Rule =>
        Problem.StartsWith(MustBe, StringComparison.Ordinal) ? Problem[MustBe.Length..] : $"usable, but it {Problem}";

    /// <summary>The options that would cure it, and that were not given. Advise only those that you offer.</summary>
    public Remedies Remedies { get; init; }

    /// <summary>What it was, if it is a number.</summary>
    public double? Value { get; init; }

    /// <summary>The element that is wrong, if the argument is a column.</summary>
    public long? Index { get; init; }

    /// <summary>The index of the galaxy's component that it belongs to, if any.</summary>
    public int? Component { get; init; }

    /// <summary>Reads an exception. It gives null for one that is not a refusal by this library.</summary>
    /// <param name="error">Any exception.</param>
    public static RefusedArgument? Of(Exception error) =>
        error is ArgumentException { ParamName: { } parameter } && error.Data[nameof(Problem)] is string problem
            ? new(parameter, problem)
            {
                Remedies = error.Data[nameof(Remedies)] as Remedies? ?? Remedies.None,
                Value = (error as ArgumentOutOfRangeException)?.ActualValue as double?,
                Index = error.Data[nameof(Index)] as long?,
                Component = error.Data[nameof(Component)] as int?,
            }
            : null;

    /// <summary>The keys of the exception's Data are public too.</summary>
    internal void AttachTo(ArgumentException error)
    {
        (error.Data[nameof(Rule)], error.Data[nameof(Index)]) = (Rule, Index);
        (error.Data[nameof(Problem)], error.Data[nameof(Remedies)]) = (Problem, Remedies);
        if (Component is not null)
        {
            error.Data[nameof(Component)] = Component;
        }
    }
}
