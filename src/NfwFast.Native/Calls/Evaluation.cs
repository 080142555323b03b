namespace NfwFast.Native;

/// <summary>
/// A function of some profiles, at each of some values or at the stream's uniforms. With no profile, it is Lambert's W
/// of the values, or the uniforms as they are.
/// </summary>
internal unsafe struct Evaluation : ICall
{
    public Statistic Function;
    public Layout Layout;
    public void* Parameters, Options;
    public Arrays Arrays;
    public Draw Draw;

    public readonly Refusal? Run() =>
        Arrays.CheckKinds(Function)
        ?? RadiusOptions.Read(Options, Arrays.Output.IsSingle, out ProfileCheck check)
        ?? Layout switch
        {
            Layout.OneProfile => OfOne((Profile*)Parameters, check),
            Layout.None => Arrays.Check(Draw, []) ?? WithNoProfile(),
            _ => OfMany(check),
        };

    private readonly Refusal? WithNoProfile() => Arrays.Values is null
        ? Draw.Map(new Uniforms(Arrays.Output.IsSingle), Arrays)
        : Draw.Map(default(Only<LambertKernel>), Arrays);

    private readonly Refusal? OfOne(Profile* profile, ProfileCheck check) =>
        Profile.Read(profile, out FixedShape shape)
        ?? check.Of(shape)
        ?? Arrays.Check(Draw, [])
        ?? Evaluate(new OneProfile(&shape), check);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly Refusal? OfMany(ProfileCheck check)
    {
        long count = Draw.Count;
        if (Layout == Layout.Concentrations)
        {
            return Arrays.Check(Draw, [Region.Of("concentrations", (double*)Parameters, count)])
                ?? Evaluate(ProfileColumns.OfConcentrations((double*)Parameters), check);
        }

        ProfileColumns columns = default;
        Refusal? refusal = Layout == Layout.Profiles
            ? Arrays.Check(Draw, [Region.Of("profiles", (Profile*)Parameters, count)]) ?? ReadRecords(out columns)
            : ReadColumns(out columns);
        if (refusal is null && columns.IsOne && columns.Concentration.IsGiven)
        {
            var profile = new Profile
            {
                Concentration = columns.Concentration[0],
                VirialRadius = columns.VirialRadius[0],
                InnerRadius = columns.InnerRadius[0],
                OuterRadius = columns.OuterRadius[0],
            };
            return OfOne(&profile, check);
        }

        return refusal ?? CheckProfiles(columns, check) ?? Evaluate(columns, check);
    }

    private readonly Refusal? ReadRecords(out ProfileColumns columns)
    {
        columns = new(Field(Parameters, 0), Field(Parameters, 1), Field(Parameters, 2), Field(Parameters, 3));
        return null;

        static Column Field(void* records, int place) => new((double*)records + place, sizeof(Profile), Column.Float64);
    }

    private readonly Refusal? ReadColumns(out ProfileColumns columns)
    {
        long count = Draw.Count;
        Refusal? refusal = Growable.Read(Parameters, "profiles->size", out ProfileColumns given);
        columns = given.Completed;
        return refusal
            ?? Arrays.CheckStrided(Function, count)
            ?? Region.CheckLayout("profiles->concentration", given.Concentration, count)
            ?? Region.CheckLayout("profiles->virial_radius", given.VirialRadius, count)
            ?? Region.CheckLayout("profiles->inner_radius", given.InnerRadius, count)
            ?? Region.CheckLayout("profiles->outer_radius", given.OuterRadius, count)
            ?? Arrays.Check(Draw,
            [
                Region.Of("profiles->concentration", columns.Concentration, count),
                Region.Of("profiles->virial_radius", columns.VirialRadius, count),
                Region.Of("profiles->inner_radius", columns.InnerRadius, count),
                Region.Of("profiles->outer_radius", columns.OuterRadius, count),
            ]);
    }

    /// <summary>The team finds the first bad row, and this thread then says what is wrong with it.</summary>
    private readonly Refusal? CheckProfiles(in ProfileColumns columns, ProfileCheck check)
    {
        long firstBad = long.MaxValue;
        return Draw.Share(new Search(columns, check, &firstBad), 8 * Driver.Chunk)
            ?? (firstBad < long.MaxValue ? check.Of(columns, new(firstBad, 1)) : null);
    }

    [MethodImpl(Jit.Inline)]
    private readonly Refusal? Evaluate<TProfiles>(TProfiles profiles, ProfileCheck check)
        where TProfiles : unmanaged, IProfiles
    {
        var quantile = new Method<TProfiles>(profiles, (QuantileMethod)check.Method);
        return Function == Statistic.Quantile
            ? Draw.Map(quantile, Arrays, check.Chunk)
            : EvaluateAtRadii(profiles);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly Refusal? EvaluateAtRadii<TProfiles>(TProfiles profiles) where TProfiles : unmanaged, IProfiles =>
        Function switch
        {
            Statistic.Pdf => Draw.Map(new ProfileKernel<OfRadius<Pdf>, TProfiles>(profiles), Arrays),
            Statistic.LogPdf => Draw.Map(new ProfileKernel<OfRadius<LogPdf>, TProfiles>(profiles), Arrays),
            Statistic.Cdf => Draw.Map(new ProfileKernel<OfRadius<Cdf>, TProfiles>(profiles), Arrays),
            _ => Draw.Map(new ProfileKernel<OfRadius<LogCdf>, TProfiles>(profiles), Arrays),
        };

    private readonly struct Search(ProfileColumns columns, ProfileCheck check, long* firstBad) : ISlices
    {
        public void Run(long first, int count)
        {
            if (first < *firstBad && check.Of(columns, new(first, count)) is { Index: { } row })
            {
                Team.Lower(firstBad, row);
            }
        }
    }
}
