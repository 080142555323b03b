using System.Collections;
using System.CommandLine;

namespace NfwFast.Cli;

/// <summary>
/// Flags that each set one property of a record of the library's options.
/// The library gives the default and checks the range, so a flag here has only its name and its help.
/// </summary>
internal sealed class OptionFlags<TOptions>(Command command) : IEnumerable where TOptions : new()
{
    private readonly List<Func<ParseResult, TOptions, TOptions>> setters = [];

    /// <summary>Adds a flag that takes a number.</summary>
    public void Add(string name, string valueName, string help, Func<TOptions, double, TOptions> set)
    {
        var flag = new Flag(name, valueName, help);
        Add(flag, (call, options) => set(options, flag.Number(call)!.Value));
    }

    /// <summary>Adds any flag. <paramref name="set"/> runs only if it is given.</summary>
    public void Add(Flag flag, Func<ParseResult, TOptions, TOptions> set)
    {
        command.Add(flag);
        setters.Add((call, options) => flag.IsGiven(call) ? set(call, options) : options);
    }

    public TOptions Read(ParseResult call) => setters.Aggregate(new TOptions(), (options, set) => set(call, options));

    /// <summary>It is enumerable only so that it can be written as a list.</summary>
    IEnumerator IEnumerable.GetEnumerator() => setters.GetEnumerator();
}
