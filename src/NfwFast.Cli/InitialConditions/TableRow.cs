using System.Collections.Concurrent;
using System.CommandLine;
using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>What is kept of a row of --haloes, for the summary and for messages.</summary>
/// <param name="Table">The file's name; null for the one row that the flags alone describe.</param>
/// <param name="Index">From 0.</param>
/// <param name="Line">In the file.</param>
/// <param name="Filled">A bit for each of the <see cref="ModelColumns"/> whose cell is not empty.</param>
/// <param name="Name">The row's own, if it has one.</param>
internal readonly record struct RowOrigin(string? Table, int Index, long Line, ulong Filled, string? Name)
{
    public string Label => Name ?? $"halo {Index}";

    public string Place => $"{Table}, row {Index} (line {Line}{(Name is null ? "" : $", {TextSource.Quote(Name)}")})";

    /// <summary>A parameter as the user gave it, or would: as this row's column, or else as a flag.</summary>
    public string Spelling(string flag) => Has(flag) || ModelColumns.IsOfOrbit(flag)
        ? ModelColumns.All[ModelColumns.PlaceOf(flag)].Name
        : flag;

    public bool Has(string column) =>
        ModelColumns.PlaceOf(column) is >= 0 and var place && ((Filled >> place) & 1) != 0;

    public UsageException Fault(string message) => new(Table is null ? message : $"{Place}: {message}");

    /// <summary>Words the library's refusal of one of the row's parameters.</summary>
    public UsageException Refused(RefusedArgument refused)
    {
        const Remedies Offered =
            Remedies.CutoffRadius | Remedies.Window | Remedies.Unbounded | Remedies.MaxClippedFraction;
        string flag = refused.Parameter is "outerRadius" ? "--sample-within" : UsageException.FlagOf(refused.Parameter);
        return Fault(UsageException.Word(refused, Spelling(flag), Offered));
    }

    /// <summary>Runs library code on the row's values.</summary>
    public T Guard<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ArgumentException error) when (RefusedArgument.Of(error) is { } refused)
        {
            throw Refused(refused);
        }
    }
}

/// <summary>A row of --haloes while it is read, with the flags that stand in for its empty cells.</summary>
internal sealed class TableRow
{
    private readonly ModelRow cells;
    private readonly FlagValues flags;

    public TableRow(string? table, ModelRow cells, FlagValues flags)
    {
        (this.cells, this.flags) = (cells, flags);
        ulong filled = 0;
        for (int place = 0; place < cells.Numbers.Length; place++)
        {
            filled |= double.IsNaN(cells.Numbers[place]) && cells.Texts.ElementAtOrDefault(place) is null
                ? 0
                : 1UL << place;
        }

        Origin = new(table, cells.Index, cells.Line, filled, Text("name"));
    }

    public RowOrigin Origin { get; }

    public ParseResult Call => flags.Call;

    public double? Cell(string column) =>
        cells.Numbers.Length > 0 && cells.Numbers[ModelColumns.PlaceOf(column)] is not double.NaN and var value
            ? value
            : null;

    public double? Cell(Option flag) => Cell(flag.Name);

    public string? Text(string column) => cells.Texts.ElementAtOrDefault(ModelColumns.PlaceOf(column));

    public double? Given(Flag flag) => Cell(flag) ?? flags.Use(flag);

    /// <summary>The same, for a caller that only asks whether it is there. The flag does not count as used.</summary>
    public double? Peek(Flag flag) => Cell(flag) ?? flags.Number(flag);

    public string Spelling(Option flag) => Origin.Spelling(flag.Name);

    public double Required(Flag flag) => Given(flag) ?? throw Origin.Fault(Origin.Table is null
        ? $"Option '{flag.Name}' is required. See 'nfwfast ic --help'."
        : $"it has no {ModelColumns.NameOf(flag)}. Give it in that column, or with {flag.Name}.");

    public long? Count(string column) => Cell(column) switch
    {
        null => null,
        >= 0 and <= 1e15 and var count when double.IsInteger(count) => (long)count,
        var other => throw Origin.Fault($"{column} must be a whole number from 0 to 1e15; it is {other}."),
    };
}

/// <summary>The numbers that a call's flags give. Each is parsed once, however many rows take it.</summary>
internal sealed class FlagValues(ParseResult call)
{
    private readonly ConcurrentDictionary<Flag, double?> numbers = new();
    private readonly ConcurrentDictionary<Flag, double?> used = new();

    public ParseResult Call => call;

    /// <summary>The flags that were given a number, and that no row took.</summary>
    public IEnumerable<string> Unused(IEnumerable<Flag> all) =>
        from flag in all where flag.IsGiven(call) && !used.ContainsKey(flag) select flag.Name;

    public double? Use(Flag flag) => used.TryGetValue(flag, out double? number) ? number : used[flag] = Number(flag);

    public double? Number(Flag flag) => numbers.GetOrAdd(flag, static (one, parsed) => one.Number(parsed), call);
}
