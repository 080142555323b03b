namespace NfwFast.Native;

/// <summary>A <see cref="Refusal"/> for the C side to word. Its layout is that of struct report in c/engine.h.</summary>
internal unsafe struct Report
{
    private const int Ok = 0, BadArgument = 1, Internal = 4, NameLength = 64, RuleLength = 192;

    private fixed byte parameter[NameLength], rule[RuleLength];
    private double value, hint;
    private long index;

    /// <summary>Runs the body of an export, so that no exception crosses into C.</summary>
    public static int Of<TCall>(Report* report, TCall call) where TCall : struct, ICall
    {
        try
        {
            if (call.Run() is not { } refusal)
            {
                return Ok;
            }

            Copy(refusal.Parameter, new(report->parameter, NameLength), snakeCase: true);
            Copy(refusal.Rule, new(report->rule, RuleLength), snakeCase: false);
            (report->value, report->hint, report->index) = (refusal.Value, refusal.Hint ?? double.NaN, refusal.Index ?? -1);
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

/// <summary>The body of an export. It checks everything before it writes, and never allocates, since a forked child has no runtime threads.</summary>
internal interface ICall
{
    Refusal? Run();
}
