namespace NfwFast;

/// <summary>
/// Why a parameter is refused. It is a value rather than an exception so that the C library can report it without allocating.
/// </summary>
/// <param name="Parameter">The name of the parameter in C#.</param>
/// <param name="Rule">What it must be, in words that follow "must be".</param>
/// <param name="Value">What it was.</param>
internal readonly record struct Refusal(string Parameter, string Rule, double Value)
{
    public static void ThrowIfAny(Refusal? refusal)
    {
        if (refusal is { } found)
        {
            throw found.ToException();
        }
    }

    public ArgumentOutOfRangeException ToException() => new(Parameter, Value, $"{Parameter} must be {Rule}.");
}
