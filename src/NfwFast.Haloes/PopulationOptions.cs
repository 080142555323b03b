namespace NfwFast.Haloes;

/// <summary>Whose Jeans equation gives the points' dispersion.</summary>
public enum DispersionLaw
{
    /// <summary>That of the halo's own matter, at the radius that each point gets.</summary>
    Halo,

    /// <summary>That of the points' own density in the halo's potential, for biases from 0.1 to 10.</summary>
    Tracer,
}

/// <summary>A coordinate axis.</summary>
public enum Axis
{
    /// <summary>The first.</summary>
    X = 1,

    /// <summary>The second.</summary>
    Y,

    /// <summary>The third.</summary>
    Z,
}

/// <summary>How the points of a catalogue relate to their haloes.</summary>
public sealed record PopulationOptions
{
    private readonly Values values = new();

    /// <summary>The side of a periodic box that points are wrapped into, from 0 up. The default, 0, is none.</summary>
    public double BoxSize { get => values.BoxSize; init => values.BoxSize = value; }

    /// <summary>The radius that the points reach, in virial radii, from 1e-6 to 1e6. The default is 1.</summary>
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

    /// <summary>The two differ only under a concentration bias. The default is the halo's.</summary>
    public DispersionLaw Dispersion
    {
        get => (DispersionLaw)values.Dispersion;
        init => values.Dispersion = (long)value;
    }

    /// <summary>
    /// The line of sight, along which each point moves by v/(a·H(a)) before it is wrapped. The default is none.
    /// It needs all that velocities need, <see cref="OmegaMatter"/> and <see cref="HubbleConstant"/>.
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

    internal Values AsValues => values;

    /// <summary>Checks the options before there is a catalogue to use them on.</summary>
    /// <param name="withVelocities">Whether those that only velocities need must be there too.</param>
    /// <exception cref="ArgumentOutOfRangeException">One is NaN or out of its range.</exception>
    public void Validate(bool withVelocities) => Refusal.ThrowIfAny(values.Check(withVelocities));

    /// <summary>Whether a halo's points stay within half of the box, and so cannot meet each other round it.</summary>
    /// <param name="virialRadius">In the unit of the box.</param>
    public bool AdmitsRadius(double virialRadius) => values.AdmitsRadius(virialRadius);

    /// <summary>Whether a centre's coordinate is within one side of the box. Any other betrays a wrong unit.</summary>
    /// <param name="x">In the unit of the box.</param>
    public bool AdmitsCoordinate(double x) => values.Coordinates.Contains(x);

    /// <summary>
    /// The mass of the points' profile out to their outer radius, over that within the virial radius.
    /// </summary>
    /// <param name="concentration">The halo's, from 1e-30 to 1e30.</param>
    public double MassShare(double concentration)
    {
        double c = concentration * ConcentrationBias;
        return OuterRadius == 1 ? 1 : Portable.Mass(c * OuterRadius) / Portable.Mass(c);
    }

    /// <summary>How many particles of equal mass hold a halo's mass out to the outer radius.</summary>
    /// <param name="mass">Within the virial radius.</param>
    /// <param name="concentration">The halo's, from 1e-30 to 1e30.</param>
    /// <param name="particleMass">In the unit of <paramref name="mass"/>.</param>
    /// <returns>The nearest whole number, or <see cref="long.MaxValue"/> if that is larger.</returns>
    public long CountParticles(double mass, double concentration, double particleMass) =>
        (long)Math.Round(mass * MassShare(concentration) / particleMass, MidpointRounding.AwayFromZero);

    /// <summary>
    /// The one home of each option's default, range and error, for every language.
    /// It is C's nfwfast_mock_options after its size, so a new field goes at the end and has eight bytes.
    /// </summary>
    internal struct Values() : IDefaults<Values>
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

        public static Values Defaults => new();

        public readonly Cosmology Cosmology => new(OmegaMatter, HubbleConstant, ScaleFactor);

        /// <summary>Without a bias, the points are the halo's own matter.</summary>
        public readonly bool IsTracer => Dispersion == (long)DispersionLaw.Tracer && ConcentrationBias != 1;

        public readonly Refusal? Check(bool withVelocities) =>
            (BoxSize == 0 ? null : Refusal.Outside(BoxSize, 1e-60, 1e60, "boxSize", "0 for none, or 1e-60 to 1e60"))
            ?? Refusal.Outside(OuterRadius, 1e-6, 1e6, "outerRadius", "from 1e-6 to 1e6 virial radii")
            ?? Refusal.Outside(ConcentrationBias, 1e-6, 1e6, "concentrationBias", "from 1e-6 to 1e6")
            ?? Refusal.Outside(VelocityBias, 0, 1e6, "velocityBias", "from 0 to 1e6")
            ?? Cosmology.CheckScaleFactor(ScaleFactor)
            ?? Refusal.Outside(Dispersion, 0, (int)DispersionLaw.Tracer, "dispersion", "halo (0) or tracer (1)")
            ?? (IsTracer ? CheckTracer() : null)
            ?? Refusal.Outside(RedshiftSpace, 0, (int)Axis.Z, "redshiftSpace", "0 for none, or 1 to 3 for x to z")
            ?? (RedshiftSpace == 0 ? null : Cosmology.Check())
            ?? (NeedsVelocities(withVelocities) ? CheckUnit() : null);

        /// <summary>Redshift space needs them even if the caller does not want them.</summary>
        public readonly bool NeedsVelocities(bool wanted) => wanted || RedshiftSpace != 0;

        [MethodImpl(Jit.Inline)]
        public readonly bool AdmitsRadius(double virialRadius) =>
            BoxSize == 0 || 2 * OuterRadius * virialRadius <= BoxSize;

        public readonly ValueRange Coordinates
        {
            [MethodImpl(Jit.Inline)]
            get => new(
                Least: BoxSize > 0 ? -BoxSize : -RowChecks.Largest,
                Most: BoxSize > 0 ? 2 * BoxSize : RowChecks.Largest,
                Rule: "finite, and within one box size of the box if there is one");
        }

        private readonly Refusal? CheckTracer()
        {
            const string Rule = "from 0.1 to 10 for the tracer's dispersion";
            return Refusal.Outside(ConcentrationBias, 0.1, 10, "concentrationBias", Rule);
        }

        private readonly Refusal? CheckUnit() =>
            Refusal.Outside(KpcPerUnit, 1e-30, 1e30, "kpcPerUnit", "given for velocities, from 1e-30 to 1e30");
    }
}
