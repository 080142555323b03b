using System.Text.Json;

namespace NfwFast.Cli;

/// <summary>A wrong call. The message names the cause and the fix.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>The remedies that the commands for radii have flags for.</summary>
    private const Remedies OfRadii = Remedies.CutoffRadius | Remedies.OuterRadius | Remedies.InnerRadius;

    private static readonly (Remedies Remedy, string Advice)[] Advice =
    [
        (Remedies.CutoffRadius, "--cutoff-radius"),
        (Remedies.OuterRadius, "--outer-radius"),
        (Remedies.InnerRadius, "--inner-radius"),
        (Remedies.Window | Remedies.Unbounded, "--sample-within"),
        (Remedies.MaxClippedFraction, "a larger --max-clipped-fraction"),
    ];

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
                : Word(refused, FlagOf(refused.Parameter, flags), OfRadii));
        }
    }

    /// <summary>The library's refusal as a sentence.</summary>
    /// <param name="refused">The refusal.</param>
    /// <param name="spelling">The flag or the column of its parameter, if that has one.</param>
    /// <param name="offered">The remedies that the command has flags for.</param>
    public static string Word(RefusedArgument refused, string spelling, Remedies offered = Remedies.None)
    {
        bool hasNoFlag = refused.Parameter
            is "density" or "component" or "components" or "normalisation" or "radii" or "shape" or "size"
            or "densities" or "masses" or "profile" or "window" or "galaxy";
        string value = refused.Value is null ? "" : $"; it is {refused.Value}";
        string[] flags = [.. from one in Advice where (one.Remedy & refused.Remedies & offered) != 0 select one.Advice];
        string advice = flags.Length == 0 ? "" : $" Give {string.Join(" or ", flags)}.";
        return $"{(hasNoFlag ? $"the {refused.Parameter}" : spelling)} {refused.Problem}{value}.{advice}";
    }
}
