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
        catch (ArgumentException error) when (RefusedArgument.Of(error) is { } refused)
        {
            throw new UsageException(refused.Parameter is "relation"
                ? $"--concentration must be {refused.Rule}."
                : Word(refused, FlagOf(refused.Parameter, flags)));
        }
    }

    /// <summary>The library's refusal as a sentence.</summary>
    /// <param name="refused">The refusal.</param>
    /// <param name="spelling">The flag or the column of its parameter, if that has one.</param>
    public static string Word(RefusedArgument refused, string spelling)
    {
        bool hasNoFlag = refused.Parameter
            is "density" or "component" or "components" or "normalisation" or "radii" or "shape" or "size";
        string value = refused.Value is null ? "" : $"; it is {refused.Value}";
        return $"{(hasNoFlag ? $"the {refused.Parameter}" : spelling)} must be {refused.Rule}{value}.";
    }
}
