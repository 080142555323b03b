namespace NfwFast.Native;

/// <summary>C's nfwfast_columns, after its size.</summary>
internal unsafe struct Columns : IDefaults<Columns>
{
    public long Haloes;
    public long* Ids;
    public void* Positions, VirialRadii, Concentrations;
    public long* Counts;
    public bool* Centrals;
    public void* Velocities, Masses, MajorAxes, BToA, CToA, ScaleFactors;
    public long Float32Columns;
    public void* Dispersions, VelocityBiases, ConcentrationBiases, OuterRadii, HubbleParameters;

    public static Columns Defaults => default;

    /// <summary>Gives a call its haloes, if every column that it needs is there and none overlaps an output.</summary>
    public readonly Refusal? Read(ref Census call, long points)
    {
        call.Haloes.Ids = Region.Pin(Ids, Haloes);
        call.Haloes.Counts = Region.Pin(Counts, Haloes);
        call.Haloes.Centrals = Region.Pin(Centrals, Haloes);
        for (HaloValue value = 0; (int)value < HaloValueRule.Count; value++)
        {
            void* start = Find(value).Start;
            bool isSingle = ((Float32Columns >> (int)value) & 1) != 0;
            call.Haloes[value] = isSingle ? Column.Of((float*)start) : Column.Of((double*)start);
        }

        const int AllColumns = (1 << HaloValueRule.Count) - 1;
        const string MaskRule = "a sum of the constants NFWFAST_FLOAT32_POSITIONS and so on";
        Refusal? refusal = Region.CheckRows(Haloes)
            ?? Refusal.Outside(Float32Columns, 0, AllColumns, "catalogue->float32_columns", MaskRule)
            ?? Region.Of("catalogue->ids", Ids, Haloes).CheckAgainst(call, points)
            ?? Region.Of("catalogue->counts", Counts, Haloes).CheckAgainst(call, points)
            ?? Region.Of("catalogue->centrals", Centrals, Haloes, optional: true).CheckAgainst(call, points);
        for (HaloValue value = 0; (int)value < HaloValueRule.Count; value++)
        {
            var rule = HaloValueRule.Of(value, call);
            int bytes = rule.Width * call.Haloes[value].ItemSize;
            bool isOptional = !(rule.IsUsed && rule.IsRequired);
            Field field = Find(value);
            refusal ??= new Region(field.Name, field.Start, Haloes, bytes, isOptional).CheckAgainst(call, points);
        }

        return refusal;
    }

    private readonly Field Find(HaloValue value) => value switch
    {
        HaloValue.Positions => new(Positions, "catalogue->positions"),
        HaloValue.VirialRadii => new(VirialRadii, "catalogue->virial_radii"),
        HaloValue.Concentrations => new(Concentrations, "catalogue->concentrations"),
        HaloValue.Velocities => new(Velocities, "catalogue->velocities"),
        HaloValue.Masses => new(Masses, "catalogue->masses"),
        HaloValue.MajorAxes => new(MajorAxes, "catalogue->major_axes"),
        HaloValue.BToA => new(BToA, "catalogue->b_to_a"),
        HaloValue.CToA => new(CToA, "catalogue->c_to_a"),
        HaloValue.ScaleFactors => new(ScaleFactors, "catalogue->scale_factors"),
        HaloValue.Dispersions => new(Dispersions, "catalogue->dispersions"),
        HaloValue.VelocityBiases => new(VelocityBiases, "catalogue->velocity_biases"),
        HaloValue.ConcentrationBiases => new(ConcentrationBiases, "catalogue->concentration_biases"),
        HaloValue.OuterRadii => new(OuterRadii, "catalogue->outer_radii"),
        _ => new(HubbleParameters, "catalogue->hubble_parameters"),
    };

    private readonly struct Field(void* start, string name)
    {
        public readonly void* Start = start;
        public readonly string Name = name;
    }
}
