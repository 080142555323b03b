using System.Text.Json;

namespace NfwFast.Cli;

/// <summary>A wrong call. The message names the cause and the fix.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Runs library code on values from flags, and words a refusal in terms of the flag that has the parameter's name.</summary>
    public static T Guard<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ArgumentOutOfRangeException error) when (error.ParamName is { } name)
        {
            throw Reword(error, name);
        }
    }

    private static UsageException Reword(ArgumentOutOfRangeException error, string name)
    {
        string rule = error.Message[name.Length..error.Message.IndexOf(". (Parameter", StringComparison.Ordinal)];
        return new($"--{JsonNamingPolicy.KebabCaseLower.ConvertName(name)}{rule}; it is {error.ActualValue}.");
    }
}
