using System.Text.Json;

namespace NfwFast.Cli;

/// <summary>A wrong call. The message names the cause and the fix.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>The flag of a parameter's name: in kebab case, unless one of those given has other hyphens.</summary>
    public static string FlagOf(string parameter, params string[] flags)
    {
        bool Spells(string flag) =>
            flag.Replace("-", "", StringComparison.Ordinal).Equals(parameter, StringComparison.OrdinalIgnoreCase);
        return Array.Find(flags, Spells) ?? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(parameter)}";
    }

    /// <inheritdoc cref="Guard{T}"/>
    public static void Guard(Action check) => Guard(() =>
    {
        check();
        return true;
    });

    /// <summary>Runs library code on values from flags, and names the flag if the library refuses one.</summary>
    public static T Guard<T>(Func<T> make, params string[] flags)
    {
        try
        {
            return make();
        }
        catch (ArgumentOutOfRangeException error) when (error.Data["Rule"] is string rule)
        {
            throw new UsageException(error.ParamName is "relation"
                ? $"--concentration must be {rule}."
                : $"{FlagOf(error.ParamName!, flags)} must be {rule}; it is {error.ActualValue}.");
        }
        catch (ArgumentException error) when (error.Data["Rule"] is string rule)
        {
            string subject = error.ParamName is "density" ? "the density" : FlagOf(error.ParamName!, flags);
            throw new UsageException($"{subject} must be {rule}.");
        }
    }
}
