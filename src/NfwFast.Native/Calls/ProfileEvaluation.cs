namespace NfwFast.Native;

/// <summary>A function of a radial profile, at each of some values or at the stream's uniforms.</summary>
internal unsafe struct ProfileEvaluation : ICall
{
    public Statistic Function;
    public ProfileModel* Profile;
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
        return refusal ?? (Function == Statistic.Quantile
            ? Profile->Check(check) ?? Draw.Map(new ProfileMethod(Profile, (QuantileMethod)Method), Arrays, check.Chunk)
            : Draw.Map(new Only<AtRadii>(new(Profile, Function)), Arrays, SlowChunk));
    }
}
