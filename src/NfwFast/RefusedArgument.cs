namespace NfwFast;

/// <summary>Why the library refused an argument, for callers that write their own message.</summary>
/// <param name="Parameter">Its name.</param>
/// <param name="Rule">What it must be, in words that follow "must be".</param>
public sealed record RefusedArgument(string Parameter, string Rule)
{
    /// <summary>What it was, if it is a number.</summary>
    public double? Value { get; init; }

    /// <summary>The element that is wrong, if the argument is a column.</summary>
    public long? Index { get; init; }

    /// <summary>The index of the galaxy's component that it belongs to, if any.</summary>
    public int? Component { get; init; }

    /// <summary>Reads an exception. It gives null for one that is not a refusal by this library.</summary>
    /// <param name="error">Any exception.</param>
    public static RefusedArgument? Of(Exception error) =>
        error is ArgumentException { ParamName: { } parameter } && error.Data[nameof(Rule)] is string rule
            ? new(parameter, rule)
            {
                Value = (error as ArgumentOutOfRangeException)?.ActualValue as double?,
                Index = error.Data[nameof(Index)] as long?,
                Component = error.Data[nameof(Component)] as int?,
            }
            : null;

    /// <summary>The keys of the exception's Data are public too.</summary>
    internal void AttachTo(ArgumentException error)
    {
        (error.Data[nameof(Rule)], error.Data[nameof(Index)]) = (Rule, Index);
        if (Component is not null)
        {
            error.Data[nameof(Component)] = Component;
        }
    }
}
