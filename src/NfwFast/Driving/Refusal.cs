namespace NfwFast;

/// <summary>
/// Why a parameter is refused. It is a value rather than an exception so that the C library can report it without
/// allocating.
/// </summary>
/// <param name="Parameter">The name of the parameter in C#.</param>
/// <param name="Rule">What it must be, in words that follow "must be".</param>
/// <param name="Value">What it was.</param>
/// <param name="Index">The element or row that is wrong, if the parameter is a column.</param>
/// <param name="Hint">A value that would work, if the rule cannot name one.</param>
internal readonly record struct Refusal(
    string Parameter, string Rule, double Value, long? Index = null, double? Hint = null)
{
    /// <summary>The index of a parameter that has no value to show.</summary>
    public const long NoValue = -2;

    /// <summary>The index of a parameter whose rule fails at a radius. The value is that radius.</summary>
    public const long ValueIsRadius = -4;

    public static Refusal AtRadius(string parameter, string rule, double radius) =>
        new(parameter, rule, radius, ValueIsRadius);

    /// <summary>Refuses a parameter that is not a number, such as an array.</summary>
    public static Refusal Of(string parameter, string rule) => new(parameter, rule, 0, NoValue);

    public static Refusal Null(string parameter) => Of(parameter, "a pointer that is not null");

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

    /// <summary>
    /// Its Data has the "Rule", and the "Index" if there is one, for callers that write their own message. It is an
    /// <see cref="ArgumentOutOfRangeException"/> if it has a value to show.
    /// </summary>
    public ArgumentException ToException(string context = "")
    {
        if (Index is NoValue or ValueIsRadius)
        {
            string whole = Index == NoValue
                ? Rule
                : FormattableString.Invariant($"{Rule}; it fails at radius {Value:G6}");
            string sentence = $"{context}{Parameter} must be {whole}.";
            return new ArgumentException(sentence, Parameter) { Data = { ["Rule"] = whole } };
        }

        string rule = Hint is null ? Rule : FormattableString.Invariant($"{Rule}, such as {Hint}");
        string subject = Index is null ? Parameter : $"{Parameter}[{Index}]";
        return new ArgumentOutOfRangeException(Parameter, Value, $"{context}{subject} must be {rule}.")
        {
            Data = { ["Rule"] = rule, ["Index"] = Index },
        };
    }
}
