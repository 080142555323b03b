namespace NfwFast.Catalogues;

/// <summary>What the numbers of a block, or of a whole file, have shown of their decimal mark.</summary>
/// <param name="declared">The mark, if the user gave it.</param>
internal sealed class DecimalMark(char? declared)
{
    private const string Advice = $"Give the decimal mark: {OptionName.Decimal} point or {OptionName.Decimal} comma";

    private readonly bool isDeclared = declared is not null;
    private Example? first, contrary;
    private bool isCertain = declared is not null;

    /// <summary>Null until a number has shown one.</summary>
    public char? Mark { get; private set; } = declared;

    /// <param name="number">As it is written.</param>
    /// <param name="mark">The one that it has.</param>
    /// <param name="line">Where it is.</param>
    /// <param name="couldGroup">Whether that mark could as well separate thousands.</param>
    public void See(ReadOnlySpan<char> number, char mark, long line, bool couldGroup)
    {
        if (first is null || (contrary is null && mark != Mark))
        {
            See(new Example(TextSource.Quote(number), mark, line));
        }

        isCertain |= !couldGroup;
    }

    /// <summary>Takes in what the next block has shown.</summary>
    public void Merge(DecimalMark? block)
    {
        See(block?.first);
        See(block?.contrary);
        isCertain |= block?.isCertain ?? false;
    }

    /// <summary>Rows cannot be skipped for a conflict, since either number may be the wrong one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequireAgreementUpTo(long line)
    {
        if (contrary is not null && contrary.Line <= line)
        {
            throw Conflict(contrary);
        }
    }

    /// <summary>Stops if every comma could as well have separated thousands.</summary>
    public void RequireCertainty()
    {
        if (Mark == ',' && !isCertain)
        {
            string doubt = $"{first!.Text} could have a decimal comma or a thousands separator";
            throw new InvalidDataException($"{doubt}. {Advice}.");
        }
    }

    private void See(Example? example)
    {
        first ??= example;
        Mark ??= example?.Mark;
        contrary ??= example?.Mark == Mark ? null : example;
    }

    private InvalidDataException Conflict(Example number) => new(!isDeclared
        ? $"line {number.Line}: {number.Text} and the earlier {first!.Text} have different decimal marks. {Advice}."
        : $"line {number.Line}: {number.Text} does not have the decimal mark that {OptionName.Decimal} gave.");

    private sealed record Example(string Text, char Mark, long Line);
}
