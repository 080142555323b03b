namespace NfwFast.Native;

/// <summary>A function of a radial profile, at each of some values or at the stream's uniforms.</summary>
internal unsafe struct ProfileEvaluation : ICall
{
    public Statistic Function;
    public ProfileModel* Profile;

    /// <summary>The function's table, if it has one.</summary>
    public FunctionTable* Table;
    public long Method;
    public Arrays Arrays;
    public Draw Draw;

    public readonly Refusal? Run()
    {
        const int SlowChunk = Driver.Chunk / 32;
        var check = new ProfileCheck(Method, Arrays.Output.IsSingle);
        Refusal? refusal = (Profile is null ? Refusal.Null("profile") : Arrays.CheckKinds(Function))
            ?? Arrays.CheckStrided(Function, Draw.Count)
            ?? Arrays.Check(Draw, []);
        if (refusal is not null || Function == Statistic.Quantile)
        {
            var method = new ProfileMethod(Profile, (QuantileMethod)Method);
            return refusal ?? Profile->Check(check) ?? Draw.Map(method, Arrays, check.Chunk);
        }

        var function = new AtRadii(Profile, Function);
        return Profile->CheckFiniteMass() ?? (Table is null
            ? Draw.Map(new Only<AtRadii>(function), Arrays, SlowChunk)
            : Draw.Map(new Only<FunctionLookup<AtRadii>>(new(Table, function)), Arrays));
    }
}
