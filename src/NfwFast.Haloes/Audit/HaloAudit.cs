namespace NfwFast.Haloes;

/// <summary>The ways in which a catalogue can be at odds with physics.</summary>
[Flags]
public enum AuditFaults
{
    /// <summary>It is not.</summary>
    None = 0,

    /// <summary>The median concentration is outside 1 to 200.</summary>
    Concentration = 1,

    /// <summary>The median density does not fit the stated mass definition, or fits none in use.</summary>
    Density = 2,

    /// <summary>Centres lie outside the box.</summary>
    OutsideBox = 4,

    /// <summary>All centres lie in one small corner of the box.</summary>
    EmptyBox = 8,

    /// <summary>The haloes are larger than the volume that holds them.</summary>
    Overfilled = 16,

    /// <summary>Many haloes share a centre.</summary>
    SharedCentres = 32,

    /// <summary>Centres lie inside larger haloes, as those of subhaloes do.</summary>
    Subhaloes = 64,
}

/// <summary>What is known of a catalogue besides its haloes. Whatever is null widens the limits.</summary>
public readonly record struct AuditSetting
{
    /// <summary>In the unit of the positions; 0 for none.</summary>
    public double BoxSize { get; init; }

    /// <summary>
    /// The coordinate of the box's low corner. Without it, the box may start at 0 or be centred there.
    /// </summary>
    public double? BoxOrigin { get; init; }

    /// <summary>The definition that the masses and radii are said to have.</summary>
    public MassDefinition? MassDefinition { get; init; }

    /// <summary>Today's, in a flat cosmology.</summary>
    public double? OmegaMatter { get; init; }

    /// <summary>In km/s/Mpc; 100 for units that carry h.</summary>
    public double? HubbleConstant { get; init; }

    /// <summary>Whether the haloes' scale factor is known, rather than taken as 1.</summary>
    public bool KnowsScaleFactor { get; init; }

    /// <summary>Whether the radii are called virial, which rules out 500c and 2500c.</summary>
    public bool IsVirial { get; init; }
}

/// <summary>Judges finished haloes against physics, which shows most misreadings whatever caused them.</summary>
public static class HaloAudit
{
    /// <summary>Simulations find about 3 for haloes that have just formed, and 60 for the smallest today.</summary>
    private const double LeastConcentration = 1, MostConcentration = 200;

    /// <summary>Finders count whole particles, and may leave out unbound ones, so a density is not exact.</summary>
    private const double DensityTolerance = 1.3;

    /// <summary>As a fraction of the box: how far a centre may stray from it, and the side of a small corner.</summary>
    private const double Margin = 0.01;

    /// <summary>Printed digits make a few centres equal by chance.</summary>
    private const double MostSharedCentres = 0.02;

    /// <summary>The ranges of Ωm, of H0 (100 is for units with h), and of a, where they are not known.</summary>
    private static (double Low, double High) AnyOmegaMatter => (0.2, 0.4);

    private static (double Low, double High) AnyHubbleConstant => (60, 100);

    private static (double Low, double High) AnyScaleFactor => (0.1, 1);

    /// <summary>Finds every fault that a catalogue shows.</summary>
    /// <param name="haloes">What was measured of it.</param>
    /// <param name="setting">What else is known of it.</param>
    public static AuditFaults Judge(in HaloStatistics haloes, in AuditSetting setting)
    {
        (HaloExtent extent, double box) = (haloes.Extent, setting.BoxSize);
        bool isCrowd = extent.Count >= 3;
        bool isInCorner = Math.Max(extent.Most, -extent.Least) < Margin * box;
        return If(haloes.Concentration is < LeastConcentration or > MostConcentration, AuditFaults.Concentration)
            | If(haloes.Density > 0 && !DensityFits(haloes, setting), AuditFaults.Density)
            | If(box > 0 && LeavesBox(extent, box, setting.BoxOrigin), AuditFaults.OutsideBox)
            | If(isCrowd && extent.Spread > 0 && isInCorner, AuditFaults.EmptyBox)
            | If(isCrowd && extent.Spread > 0 && extent.Filling > 1, AuditFaults.Overfilled)
            | If(haloes.SharedCentres > MostSharedCentres, AuditFaults.SharedCentres)
            | If(haloes.HasSubhaloes, AuditFaults.Subhaloes);
    }

    /// <summary>
    /// One fault in words, which every language shares. The caller puts numbers for {concentration} and {overdensity},
    /// and adds the remedy in its own terms.
    /// </summary>
    /// <param name="fault">A single flag, not a combination.</param>
    public static string Finding(AuditFaults fault) => fault switch
    {
        AuditFaults.Concentration => "the median concentration is {concentration}, which no halo has",
        AuditFaults.Density =>
            "the median density is {overdensity} times critical, which fits no mass definition in use",
        AuditFaults.OutsideBox => "some centres lie outside the box, and were folded into it",
        AuditFaults.EmptyBox => "the centres fill almost none of the box",
        AuditFaults.Overfilled => "the haloes are larger than the volume that holds them",
        AuditFaults.SharedCentres => "many haloes share a centre",
        AuditFaults.Subhaloes => "some centres lie inside larger haloes, as those of subhaloes do",
        _ => "",
    };

    /// <summary>
    /// How badly the median density fits the stated mass definition: |ln(median/expected)|. If none is stated, the
    /// nearest of vir, 200c and 200m is taken.
    /// </summary>
    /// <inheritdoc cref="Judge"/>
    public static double Misfit(in HaloStatistics haloes, in AuditSetting setting)
    {
        ReadOnlySpan<MassDefinition> usual =
            [new(ReferenceDensity.Virial), new(ReferenceDensity.Critical, 200), new(ReferenceDensity.Mean, 200)];
        double least = double.PositiveInfinity;
        foreach (MassDefinition definition in setting.MassDefinition is { } stated ? [stated] : usual)
        {
            double ratio = haloes.Density / DensityOf(definition, Likeliest(haloes, setting));
            least = Math.Min(least, Math.Abs(Math.Log(ratio)));
        }

        return least;
    }

    /// <summary>The median density over the critical one. Where they are unknown, Ωm is 0.3 and H0 is 70.</summary>
    /// <param name="haloes">What was measured of a catalogue.</param>
    /// <param name="setting">What else is known of it.</param>
    public static double Overdensity(in HaloStatistics haloes, in AuditSetting setting) =>
        haloes.Density / DensityOf(new(ReferenceDensity.Critical, 1), Likeliest(haloes, setting));

    private static Cosmology Likeliest(in HaloStatistics haloes, in AuditSetting setting) =>
        new(setting.OmegaMatter ?? 0.3, setting.HubbleConstant ?? 70, haloes.ScaleFactor);

    private static AuditFaults If(bool holds, AuditFaults fault) => holds ? fault : AuditFaults.None;

    /// <summary>A box may be centred on the origin. Unlike a light cone, it has haloes in its corners.</summary>
    private static bool LeavesBox(in HaloExtent extent, double box, double? origin)
    {
        (double least, double most) = (extent.Least - (origin ?? 0), extent.Most - (origin ?? 0));
        bool isInBox = least >= -Margin * box && most <= (1 + Margin) * box;
        bool isInCentredBox = origin is null && Math.Max(extent.Most, -extent.Least) <= (0.5 + Margin) * box;
        bool reachesCorners = Math.Sqrt(extent.FarthestSquare) > (0.5 + Margin) * box;
        return !isInBox && !(isInCentredBox && reachesCorners);
    }

    /// <summary>In use are the virial radii, from 180m to 200c or 400m, and the clusters' 500c and 2500c.</summary>
    private static bool DensityFits(in HaloStatistics haloes, in AuditSetting setting)
    {
        const ReferenceDensity Mean = ReferenceDensity.Mean, Critical = ReferenceDensity.Critical;
        return setting.MassDefinition is { } stated
            ? IsWithin(haloes, setting, [stated])
            : IsWithin(haloes, setting, [new(Mean, 180), new(Mean, 400), new(Critical, 200)])
                || (!setting.IsVirial && IsWithin(haloes, setting, [new(Critical, 500)]))
                || (!setting.IsVirial && IsWithin(haloes, setting, [new(Critical, 2500)]));
    }

    /// <summary>Whether the density lies in the range that some definitions span, over all that is unknown.</summary>
    private static bool IsWithin(
        in HaloStatistics haloes, in AuditSetting setting, ReadOnlySpan<MassDefinition> definitions)
    {
        static double End(double? known, (double Low, double High) any, int bit) =>
            known ?? (bit == 0 ? any.Low : any.High);
        (double least, double most) = (double.PositiveInfinity, 0);
        for (int corner = 0; corner < 8; corner++)
        {
            var universe = new Cosmology(
                End(setting.OmegaMatter, AnyOmegaMatter, corner & 1),
                End(setting.HubbleConstant, AnyHubbleConstant, corner & 2),
                End(setting.KnowsScaleFactor ? haloes.ScaleFactor : null, AnyScaleFactor, corner & 4));
            foreach (MassDefinition definition in definitions)
            {
                double density = DensityOf(definition, universe);
                (least, most) = (Math.Min(least, density), Math.Max(most, density));
            }
        }

        return haloes.Density >= least / DensityTolerance && haloes.Density <= most * DensityTolerance;
    }

    /// <summary>The <see cref="HaloUnits.RelativeDensity"/> of any halo of a definition.</summary>
    private static double DensityOf(MassDefinition definition, Cosmology universe)
    {
        double comovingRadius = 1 / universe.ScaleFactor;
        double mass = 1 / PowerLaw.CubePerMass(definition, universe);
        return HaloUnits.RelativeDensity(mass, comovingRadius, universe.ScaleFactor);
    }
}
