namespace NfwFast;

/// <summary>A struct of options, whose defaults the C library can get without reflection.</summary>
internal interface IDefaults<TOptions> where TOptions : IDefaults<TOptions>
{
    static abstract TOptions Defaults { get; }
}
