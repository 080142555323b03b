using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>What a row of --haloes says of one halo.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Place">What to call it in a message; null if there is no table.</param>
/// <param name="Cells">Those that are not empty, by the names of their columns.</param>
internal sealed record TableRow(int Index, string? Place, Dictionary<string, double> Cells)
{
    /// <summary>The one halo of a run without a table, which the flags alone describe.</summary>
    public static TableRow OfFlags { get; } = new(0, null, []);

    public static string ColumnOf(Option flag) => ColumnOf(flag.Name);

    public double? Cell(string column) => Cells.TryGetValue(column, out double value) ? value : null;

    public double? Cell(Option flag) => Cell(ColumnOf(flag));

    public double? CellOrFlag(Flag flag, ParseResult call) => Cell(flag) ?? flag.Number(call);

    /// <summary>An error that names the row, and the column in place of a flag that the row replaces.</summary>
    public UsageException Fault(string message)
    {
        string subject = message.Split(' ')[0];
        string named = Cells.ContainsKey(ColumnOf(subject)) ? ColumnOf(subject) + message[subject.Length..] : message;
        return new(Place is null ? named : $"{Place}: {named}");
    }

    /// <summary>Runs library code on the row's values, and names the one that the library refuses.</summary>
    public T Guard<T>(Func<T> make)
    {
        try
        {
            return UsageException.Guard(make);
        }
        catch (UsageException error)
        {
            throw Fault(error.Message);
        }
    }

    private static string ColumnOf(string flag) => flag.TrimStart('-').Replace('-', '_');
}
