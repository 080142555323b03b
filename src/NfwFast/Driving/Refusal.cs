namespace NfwFast;

/// <summary>
/// Why a parameter is refused. It is a value rather than an exception so that the C library can report it without allocating.
/// </summary>
/// <param name="Parameter">The name of the parameter in C#.</param>
/// <param name="Rule">What it must be, in words that follow "must be".</param>
/// <param name="Value">What it was.</param>
/// <param name="Index">The element or row that is wrong, if the parameter is a column.</param>
/// <param name="Hint">A value that would work, if the rule cannot name one.</param>
internal readonly record struct Refusal(string Parameter, string Rule, double Value, long? Index = null, double? Hint = null)
{
    /// <summary>Refuses a value outside [low, high], and NaN.</summary>
    [MethodImpl(Jit.Inline)]
    public static Refusal? Outside(double value, double low, double high, string parameter, string rule) =>
        value >= low && value <= high ? null : new(parameter, rule, value);

    public static void ThrowIfAny(Refusal? refusal)
    {
        if (refusal is { } found)
        {
            throw found.ToException();
        }
    }

    public ArgumentOutOfRangeException ToException() => new(Parameter, Value, FormattableString.Invariant(
        $"{Parameter}{(Index is null ? "" : $"[{Index}]")} must be {Rule}{(Hint is null ? "" : ", such as ")}{Hint}."));
}
