namespace NfwFast.Native;

/// <summary>
/// The arguments of an export, laid out as in c/engine.h, and its body. It checks everything before it writes.
/// It never allocates, since a forked child has none of the runtime's threads.
/// </summary>
internal interface ICall
{
    Refusal? Run();
}

/// <summary>C's struct report: a <see cref="Refusal"/> from which the C side formats a message.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Report
{
    private const int Ok = 0, BadArgument = 1, Internal = 4, Cancelled = 5, NameLength = 64, RuleLength = 192;
    private const long CancelledIndex = -3;

    private fixed byte parameter[NameLength], rule[RuleLength];
    private double value, hint;
    private long index;

    /// <summary>What a call returns if its caller's flag stopped it.</summary>
    public static Refusal? Cancellation => new("", "", 0, CancelledIndex);

    /// <summary>Runs the body of an export, so that no exception crosses into C.</summary>
    public static int Of<TCall>(Report* report, TCall* call) where TCall : unmanaged, ICall
    {
        try
        {
            if (call->Run() is not { } refusal)
            {
                return Ok;
            }

            if (refusal.Index == CancelledIndex)
            {
                return Cancelled;
            }

            Copy(refusal.Parameter, new(report->parameter, NameLength), snakeCase: true);
            Copy(refusal.Rule, new(report->rule, RuleLength), snakeCase: false);
            report->value = refusal.Value;
            report->hint = refusal.Hint ?? double.NaN;
            report->index = refusal.Index ?? -1;
            return BadArgument;
        }
        catch (Exception)
        {
            return Internal;
        }
    }

    private static void Copy(string text, Span<byte> destination, bool snakeCase)
    {
        int length = 0;
        foreach (char letter in text)
        {
            bool startsWord = snakeCase && char.IsAsciiLetterUpper(letter);
            if (startsWord)
            {
                destination[length++] = (byte)'_';
            }

            destination[length++] = (byte)(startsWord ? letter - 'A' + 'a' : letter);
        }

        destination[length] = 0;
    }
}
