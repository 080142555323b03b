using System.Globalization;
using System.Text;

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

    /// <summary>The digits of a number that a user gave, or may copy.</summary>
    public const int AllDigits = 15;

    /// <summary>Where a refusal is put into words.</summary>
    public interface IMessage
    {
        void Append(ReadOnlySpan<char> text);

        void Append(double number, int digits);
    }

    public bool HasValue => Index is not (NoValue or ValueIsRadius);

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

    /// <summary>The words that follow "must be", with any hint or radius.</summary>
    public void AppendRule<TMessage>(ref TMessage message) where TMessage : struct, IMessage
    {
        message.Append(Rule);
        if (Hint is { } hint)
        {
            message.Append(", such as ");
            message.Append(hint, AllDigits);
        }

        if (Index == ValueIsRadius)
        {
            message.Append("; it fails at radius ");
            message.Append(Value, digits: 6);
        }
    }

    /// <summary>
    /// An exception that <see cref="RefusedArgument.Of"/> can read. It is an <see cref="ArgumentOutOfRangeException"/>
    /// if there is a value to show.
    /// </summary>
    /// <param name="context">The start of the message.</param>
    /// <param name="component">The index of the galaxy's component that it is about.</param>
    public ArgumentException ToException(string context = "", int? component = null)
    {
        var rule = new Message(new());
        AppendRule(ref rule);
        string message = $"{context}{Parameter}{(Index >= 0 ? $"[{Index}]" : "")} must be {rule.Text}.";
        ArgumentException error = HasValue
            ? new ArgumentOutOfRangeException(Parameter, Value, message)
            : new ArgumentException(message, Parameter);
        new RefusedArgument(Parameter, rule.Text.ToString()) { Index = HasValue ? Index : null, Component = component }
            .AttachTo(error);
        return error;
    }

    private readonly record struct Message(StringBuilder Text) : IMessage
    {
        public void Append(ReadOnlySpan<char> text) => Text.Append(text);

        public void Append(double number, int digits) =>
            Text.Append(number.ToString($"G{digits}", CultureInfo.InvariantCulture));
    }
}
