namespace NfwFast.Haloes;

/// <summary>Which profile gives the points' velocity dispersion.</summary>
public enum DispersionLaw
{
    /// <summary>That of the halo's own matter, at the radius that each point gets.</summary>
    Halo,

    /// <summary>That of the points' own density in the halo's potential, for biases from 0.1 to 10.</summary>
    Tracer,
}

/// <summary>A line of sight.</summary>
public enum Axis
{
    /// <summary>Along the x axis.</summary>
    X = 1,

    /// <summary>Along the y axis.</summary>
    Y,

    /// <summary>Along the z axis.</summary>
    Z,

    /// <summary>From <see cref="PopulationOptions.Observer"/> to each point.</summary>
    Radial,
}

/// <summary>How the points of a catalogue relate to their haloes.</summary>
public sealed record PopulationOptions
{
    private Values values = new();

    /// <summary>The side of a periodic box that points are wrapped into. The default, 0, is none.</summary>
    public double BoxSize { get => values.BoxSize; init => values.BoxSize = value; }

    /// <summary>
    /// The coordinate of the box's low corner, such as −L/2. Without it the box starts at 0, and radial redshift space
    /// refuses a centre that is outside it.
    /// </summary>
    public double? BoxOrigin
    {
        get => values.KnowsBoxOrigin ? values.BoxOrigin : null;
        init => (values.BoxOrigin, values.HasBoxOrigin) = (value ?? 0, value is null ? 0 : 1);
    }

    /// <summary>
    /// <see cref="QuantileMethod.Halley"/>, the default, or <see cref="QuantileMethod.Table32"/>, which computes
    /// offsets and velocities in floats and gives the same points to about six digits. A <see cref="Profile"/> implies
    /// Table32.
    /// </summary>
    public QuantileMethod Method
    {
        get => Profile is null ? (QuantileMethod)values.Method : QuantileMethod.Table32;
        init => values.Method = (long)value;
    }

    /// <summary>
    /// The satellites' density in place of NFW, which may be unbounded. Its radii are in each halo's scale radius,
    /// rvir/(c·<see cref="ConcentrationBias"/>), and it is cut at <see cref="OuterRadius"/>.
    /// </summary>
    public RadialProfile? Profile
    {
        get;
        init => (field, values.Profile) = (value, value is null ? 0 : 1);
    }

    /// <summary>The outer radius of the points, in virial radii, from 1e-6 to 1e6. The default is 1.</summary>
    public double OuterRadius { get => values.OuterRadius; init => values.OuterRadius = value; }

    /// <summary>The points' concentration over the halo's, from 1e-6 to 1e6. The default is 1.</summary>
    public double ConcentrationBias { get => values.ConcentrationBias; init => values.ConcentrationBias = value; }

    /// <summary>The points' dispersion over the Jeans dispersion, from 0 to 1e6. The default is 1.</summary>
    public double VelocityBias { get => values.VelocityBias; init => values.VelocityBias = value; }

    /// <summary>The unit of length in kpc: 1000 for Mpc or Mpc/h. Velocities need it, and it has no default.</summary>
    public double? KpcPerUnit
    {
        get => values.KpcPerUnit == 0 ? null : values.KpcPerUnit;
        init => values.KpcPerUnit = value ?? 0;
    }

    /// <summary>
    /// The factor a that turns the catalogue's comoving lengths into physical ones. The default is 1.
    /// </summary>
    public double ScaleFactor { get => values.ScaleFactor; init => values.ScaleFactor = value; }

    /// <summary>The two differ only under a bias or a profile. The default is the halo's.</summary>
    public DispersionLaw Dispersion
    {
        get => (DispersionLaw)values.Dispersion;
        init => values.Dispersion = (long)value;
    }

    /// <summary>
    /// The line of sight, along which each point moves by v/(a·H(a)) before it is wrapped. The default is none.
    /// It needs velocities, <see cref="KpcPerUnit"/>, and <see cref="HubbleParameter"/> or a flat cosmology.
    /// </summary>
    public Axis? RedshiftSpace
    {
        get => values.RedshiftSpace == 0 ? null : (Axis)values.RedshiftSpace;
        init => values.RedshiftSpace = (long?)value ?? 0;
    }

    /// <summary>Today's, in a flat cosmology. Redshift space needs it, and it has no default.</summary>
    public double OmegaMatter { get => values.OmegaMatter; init => values.OmegaMatter = value; }

    /// <summary>In km/s/Mpc, or 100 if lengths carry 1/h. Redshift space needs it, and it has no default.</summary>
    public double HubbleConstant { get => values.HubbleConstant; init => values.HubbleConstant = value; }

    /// <summary>
    /// H(z) in km/s/Mpc, or in h km/s/Mpc if lengths carry 1/h, in place of that of the flat cosmology.
    /// </summary>
    public double? HubbleParameter
    {
        get => values.HubbleParameter == 0 ? null : values.HubbleParameter;
        init => values.HubbleParameter = value == 0 ? double.NaN : value ?? 0;
    }

    /// <summary>
    /// A central's dispersion over its halo's, from 0, the default, to 1e6. The halo's is that of
    /// <see cref="HaloCatalogue.Dispersions"/>, or else the mass-weighted Jeans dispersion within the virial radius.
    /// </summary>
    public double CentralVelocityBias { get => values.CentralVelocityBias; init => values.CentralVelocityBias = value; }

    /// <summary>Where a radial line of sight starts, in the unit of the positions. The default is the origin.</summary>
    public (double X, double Y, double Z) Observer
    {
        get => (values.Observer.X, values.Observer.Y, values.Observer.Z);
        init => values.Observer = new(value.X, value.Y, value.Z);
    }

    /// <summary>Give each tracer its own, or their points coincide. The default is 0.</summary>
    public ulong Stream { get => values.Stream; init => values.Stream = value; }

    internal Values AsValues => values;

    /// <summary>Checks the options before there is a catalogue to use them on.</summary>
    /// <param name="withVelocities">Whether those that only velocities need must be there too.</param>
    /// <exception cref="ArgumentOutOfRangeException">One is NaN or out of its range.</exception>
    public void Validate(bool withVelocities) => Refusal.ThrowIfAny(values.Check(withVelocities));

    /// <summary>Whether a halo's points stay within half of the box, and so cannot meet each other round it.</summary>
    /// <param name="virialRadius">In the unit of the box.</param>
    public bool AdmitsRadius(double virialRadius) => Values.FitsBox(BoxSize, OuterRadius, virialRadius);

    /// <summary>Whether a centre's coordinate is within one side of the box. Any other betrays a wrong unit.</summary>
    /// <param name="x">In the unit of the box.</param>
    public bool AdmitsCoordinate(double x) => values.Coordinates.Contains(x);

    /// <summary>
    /// Whether a centre's coordinate shows that the box does not start at 0, where a radial line of sight depends on
    /// that.
    /// </summary>
    /// <param name="x">In the unit of the box.</param>
    public bool NeedsBoxOrigin(double x) => values.AssumesBoxOrigin && !(x >= 0 && x < BoxSize);

    /// <summary>
    /// The mass of the points' profile out to their outer radius, over that within the virial radius.
    /// </summary>
    /// <param name="concentration">The halo's, from 1e-30 to 1e30.</param>
    public double MassShare(double concentration)
    {
        double c = concentration * ConcentrationBias;
        return OuterRadius == 1 ? 1 : MassWithin(c * OuterRadius) / MassWithin(c);
    }

    /// <summary>How many particles of equal mass hold a halo's mass out to the outer radius.</summary>
    /// <param name="mass">Within the virial radius.</param>
    /// <param name="concentration">The halo's, from 1e-30 to 1e30.</param>
    /// <param name="particleMass">In the unit of <paramref name="mass"/>.</param>
    /// <returns>The nearest whole number, or <see cref="long.MaxValue"/> if that is larger.</returns>
    public long CountParticles(double mass, double concentration, double particleMass) =>
        (long)Math.Round(mass * MassShare(concentration) / particleMass, MidpointRounding.AwayFromZero);

    /// <summary>The fraction of a halo's satellites that lie within a radius.</summary>
    /// <param name="radius">In virial radii, up to the outer radius.</param>
    /// <param name="concentration">The halo's, from 1e-30 to 1e30.</param>
    public double FractionWithin(double radius, double concentration)
    {
        double c = concentration * ConcentrationBias;
        return MassWithin(c * radius) / MassWithin(c * OuterRadius);
    }

    /// <summary>The mass of the points' profile within x of their scale radii, in a unit of its own.</summary>
    private double MassWithin(double x) => Profile is null ? Portable.Mass(x) : Profile.Model.Split(x).Inside;

    /// <summary>C's double[3]. Equality would see only the first element of a fixed buffer.</summary>
    internal readonly record struct Point(double X, double Y, double Z);

    /// <summary>
    /// The one home of each option's default, range and error, for every language.
    /// It is C's nfwfast_mock_options after its size, so a new field goes at the end and has eight bytes.
    /// </summary>
    internal record struct Values() : IDefaults<Values>
    {
        public double BoxSize = 0;
        public double OuterRadius = 1;
        public double ConcentrationBias = 1;
        public double VelocityBias = 1;
        public double KpcPerUnit = 0;
        public double ScaleFactor = 1;
        public long Dispersion = (long)DispersionLaw.Halo;
        public long RedshiftSpace = 0;
        public double OmegaMatter = 0;
        public double HubbleConstant = 0;
        public double HubbleParameter = 0;
        public double CentralVelocityBias = 0;
        public Point Observer;
        public ulong Stream = 0;
        public long Method = (long)QuantileMethod.Halley;

        /// <summary>C's handle. C# marks its own profile with 1.</summary>
        public nint Profile = 0;
        public double BoxOrigin = 0;
        public long HasBoxOrigin = 0;

        /// <summary>The haloes' mass definition, for C's audit. An overdensity of 0 leaves it unstated.</summary>
        public long MassReference = 0;
        public double Overdensity = 0;

        private const string OriginRule = "given with a box size, and within 1000 of those from 0";

        public static Values Defaults => new();

        public readonly Cosmology Cosmology => new(OmegaMatter, HubbleConstant, ScaleFactor);

        public readonly PeriodicBox Box => new(BoxOrigin, BoxSize);

        public readonly bool KnowsBoxOrigin => BoxOrigin != 0 || HasBoxOrigin != 0;

        /// <summary>
        /// Whether each centre must lie in [0, L), since the line of sight depends on where the box is.
        /// </summary>
        public readonly bool AssumesBoxOrigin => RedshiftSpace == (long)Axis.Radial && BoxSize > 0 && !KnowsBoxOrigin;

        public readonly MassDefinition? MassDefinition =>
            Overdensity != 0 || MassReference != 0 ? new((ReferenceDensity)MassReference, Overdensity) : null;

        public readonly bool HasProfile => Profile != 0;

        public readonly bool IsSingle => Method == (long)QuantileMethod.Table32 || HasProfile;

        public readonly bool IsTracer => Dispersion == (long)DispersionLaw.Tracer;

        public readonly ValueRange ConcentrationBiases =>
            IsTracer && !HasProfile
                ? new(0.1, 10, "from 0.1 to 10 for the tracer's dispersion")
                : new(1e-6, 1e6, "from 1e-6 to 1e6");

        private static Refusal? TwoDispersions => Refusal.Of("dispersion", "left out if the haloes have dispersions");

        /// <param name="withVelocities">Whether they are wanted.</param>
        /// <param name="hasDispersions">Whether the haloes have their own.</param>
        /// <param name="hasExpansion">Whether the haloes have their own H(z).</param>
        public readonly Refusal? Check(bool withVelocities, bool hasDispersions = false, bool hasExpansion = false) =>
            (BoxSize == 0 ? null : Refusal.Outside(BoxSize, 1e-60, 1e60, "boxSize", "0 for none, or 1e-60 to 1e60"))
            ?? Refusal.Outside(Math.Abs(BoxOrigin), 0, 1000 * BoxSize, "boxOrigin", OriginRule)
            ?? (Method is (long)QuantileMethod.Halley or (long)QuantileMethod.Table32 ? (Refusal?)null
                : new("method", "halley (0) or table32 (5) for a catalogue", Method))
            ?? MassDefinition?.Check()
            ?? HaloRanges.OuterRadius.Check(OuterRadius, "outerRadius")
            ?? ConcentrationBiases.Check(ConcentrationBias, "concentrationBias")
            ?? HaloRanges.VelocityBias.Check(VelocityBias, "velocityBias")
            ?? HaloRanges.VelocityBias.Check(CentralVelocityBias, "centralVelocityBias")
            ?? Cosmology.CheckScaleFactor(ScaleFactor)
            ?? Refusal.Outside(Dispersion, 0, (int)DispersionLaw.Tracer, "dispersion", "halo (0) or tracer (1)")
            ?? (IsTracer && hasDispersions ? TwoDispersions : null)
            ?? CheckSight(hasExpansion)
            ?? (RedshiftSpace != 0 || (withVelocities && !hasDispersions) ? CheckUnit() : null);

        /// <summary>Redshift space needs them even if the caller does not want them.</summary>
        public readonly bool NeedsVelocities(bool wanted) => wanted || RedshiftSpace != 0;

        [MethodImpl(Jit.Inline)]
        public static bool FitsBox(double boxSize, double outerRadius, double virialRadius) =>
            boxSize == 0 || 2 * outerRadius * virialRadius <= boxSize;

        public readonly ValueRange Coordinates
        {
            [MethodImpl(Jit.Inline)]
            get => new(
                Least: BoxSize > 0 ? BoxOrigin - BoxSize : -HaloValueRule.Largest,
                Most: BoxSize > 0 ? BoxOrigin + (2 * BoxSize) : HaloValueRule.Largest,
                Rule: "finite, and within one box size of the box if there is one");
        }

        private readonly Refusal? CheckSight(bool hasExpansion)
        {
            const string SightRule = "0 for none, 1 to 3 for x to z, or 4 for radial";
            const string ObserverRule = "finite in each coordinate, and 0 unless redshift space is radial";
            double largest = Math.MaxMagnitude(Observer.X, Math.MaxMagnitude(Observer.Y, Observer.Z));
            double furthest = RedshiftSpace == (long)Axis.Radial ? HaloValueRule.Largest : 0;
            return Refusal.Outside(RedshiftSpace, 0, (int)Axis.Radial, "redshiftSpace", SightRule)
                ?? Refusal.Outside(largest, -furthest, furthest, "observer", ObserverRule)
                ?? (HubbleParameter != 0 ? HaloRanges.HubbleParameter.Check(HubbleParameter, "hubbleParameter")
                    : RedshiftSpace == 0 || hasExpansion ? null
                    : Cosmology.Check());
        }

        private readonly Refusal? CheckUnit() =>
            Refusal.Outside(KpcPerUnit, 1e-30, 1e30, "kpcPerUnit", "given for velocities, from 1e-30 to 1e30");
    }
}
