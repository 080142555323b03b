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
/// <param name="Hint">A value that would work, or NaN.</param>
internal readonly record struct Refusal(
    string Parameter, string Rule, double Value, long? Index = null, double Hint = double.NaN)
{
    /// <summary>The index of a parameter that has no value to show.</summary>
    public const long NoValue = -2;

    /// <summary>The index of a parameter whose rule fails at a radius. The value is that radius.</summary>
    public const long ValueIsRadius = -4;

    /// <summary>
    /// The index of a refusal whose rule says what is wrong, as a predicate. {radius}, {fraction} and {hint} in it
    /// stand for the value, the <see cref="Fraction"/> and the hint.
    /// </summary>
    private const long IsStatement = -5;

    /// <summary>The digits of a number that a user gave, or may copy.</summary>
    public const int AllDigits = 15;

    /// <summary>Where a refusal is put into words.</summary>
    public interface IMessage
    {
        void Append(ReadOnlySpan<char> text);

        void Append(double number, int digits);
    }

    public bool HasValue => Index is not (NoValue or ValueIsRadius or IsStatement);

    /// <summary>The options that would cure it, and that were not given.</summary>
    public Remedies Remedies { get; init; }

    /// <summary>A fraction of the mass, for a statement.</summary>
    public float Fraction { get; init; }

    public static Refusal Statement(string subject, string predicate, Remedies remedies = 0, double radius = 0) =>
        new(subject, predicate, radius, IsStatement) { Remedies = remedies };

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

    /// <summary>What follows the parameter's name: "must be" and the rule, or the statement.</summary>
    public void AppendPredicate<TMessage>(ref TMessage message) where TMessage : struct, IMessage
    {
        if (Index == IsStatement)
        {
            AppendStatement(ref message);
            return;
        }

        message.Append(RefusedArgument.MustBe);
        message.Append(Rule);
        if (!double.IsNaN(Hint))
        {
            message.Append(", such as ");
            message.Append(Hint, AllDigits);
        }

        if (Index == ValueIsRadius)
        {
            message.Append("; it fails at radius ");
            message.Append(Value, digits: 6);
        }
    }

    /// <summary>A sentence with the remedies in the library's words, if there are any.</summary>
    public void AppendAdvice<TMessage>(ref TMessage message) where TMessage : struct, IMessage
    {
        for (var remedy = (Remedies)1; remedy <= Remedies; remedy = (Remedies)(2 * (int)remedy))
        {
            if ((Remedies & remedy) != 0)
            {
                message.Append((Remedies & (remedy - 1)) == 0 ? ". Give " : ", or ");
                message.Append(remedy switch
                {
                    Remedies.CutoffRadius => "a cut-off radius",
                    Remedies.OuterRadius => "an outer radius",
                    Remedies.InnerRadius => "an inner radius",
                    Remedies.Unbounded => "the option unbounded, to sample it within a radius in a galaxy",
                    Remedies.Window => "a radius to sample it within, in a galaxy",
                    _ => "a larger limit on the clipped fraction",
                });
            }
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
        Message predicate = new(new()), advice = new(new());
        AppendPredicate(ref predicate);
        AppendAdvice(ref advice);
        string message = $"{context}{Parameter}{(Index >= 0 ? $"[{Index}]" : "")} {predicate.Text}{advice.Text}.";
        ArgumentException error = HasValue
            ? new ArgumentOutOfRangeException(Parameter, Value, message)
            : new ArgumentException(message, Parameter);
        new RefusedArgument(Parameter, predicate.Text.ToString())
        {
            Index = HasValue ? Index : null,
            Component = component,
            Remedies = Remedies,
        }.AttachTo(error);
        return error;
    }

    private void AppendStatement<TMessage>(ref TMessage message) where TMessage : struct, IMessage
    {
        ReadOnlySpan<char> rest = Rule;
        for (int open; (open = rest.IndexOf('{')) >= 0; rest = rest[(rest.IndexOf('}') + 1)..])
        {
            message.Append(rest[..open]);
            (double number, int digits) =
                rest[open + 1] switch { 'r' => (Value, 4), 'f' => (Fraction, 2), _ => (Hint, AllDigits) };
            message.Append(number, digits);
        }

        message.Append(rest);
    }

    private readonly record struct Message(StringBuilder Text) : IMessage
    {
        public void Append(ReadOnlySpan<char> text) => Text.Append(text);

        public void Append(double number, int digits) =>
            Text.Append(number.ToString($"G{digits}", CultureInfo.InvariantCulture));
    }
}
