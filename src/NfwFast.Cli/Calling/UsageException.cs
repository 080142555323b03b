using System.Text.Json;

namespace NfwFast.Cli;

/// <summary>A wrong call. The message names the cause and the fix.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>The flag that has a parameter's name: in kebab case, unless one of the given flags spells it with other hyphens.</summary>
    public static string FlagOf(string parameter, params string[] flags) =>
        Array.Find(flags, flag => flag.Replace("-", "", StringComparison.Ordinal).Equals(parameter, StringComparison.OrdinalIgnoreCase))
        ?? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(parameter)}";

    /// <summary>Runs library code on values from flags, and words a refusal in terms of the flag.</summary>
    public static T Guard<T>(Func<T> make, params string[] flags)
    {
        try
        {
            return make();
        }
        catch (ArgumentOutOfRangeException error) when (error.ParamName is not null)
        {
            throw Reword(error, flags);
        }
    }

    public static void ThrowIfAny(Refusal? refusal)
    {
        if (refusal is { } found)
        {
            throw Reword(found.ToException(), []);
        }
    }

    private static UsageException Reword(ArgumentOutOfRangeException error, string[] flags)
    {
        string rule = error.Message[error.ParamName!.Length..error.Message.IndexOf(". (Parameter", StringComparison.Ordinal)];
        return new($"{FlagOf(error.ParamName, flags)}{rule}; it is {error.ActualValue}.");
    }
}
