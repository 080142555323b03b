namespace NfwFast.Haloes;

/// <summary>
/// <see cref="EquilibriumHalo"/> as one block of memory, which C can allocate too.
/// With its tables it takes over a megabyte, so it is built in place and never copied.
/// </summary>
internal struct EquilibriumModel
{
    public TaperedNfw Sphere;
    public CubicTable TaperRadii, CuspRadii;
    public VelocityDirections VelocityDirections;
    public SpeedTable Speeds;

    /// <summary>A shorter taper is not worth trying: none below 0.02 has an equilibrium.</summary>
    private const double ShortestTaper = 1e-3;

    // These two serve only to make the table of speeds.
    private DistributionFunction f;
    private SpeedLaw law;

    private double c;

    public double VirialMass { readonly get; private set; }

    public double VirialRadius { readonly get; private set; }

    /// <summary>The square of the virial velocity, in (km/s)².</summary>
    public readonly double EnergyUnit => Gravity.G * VirialMass / VirialRadius;

    public readonly double TotalMass => VirialMass * Sphere.TotalMass;

    public readonly double MaximumRadius => VirialRadius * TaperRadii.Last;

    /// <summary>Refuses outputs that cannot hold the particles. Few are a hundred times as fast as the unit.</summary>
    public readonly Refusal? CheckOutputs(in VectorLayout positions, in VectorLayout velocities) =>
        positions.CheckReach(MaximumRadius, nameof(positions))
        ?? velocities.CheckReach(100 * Math.Sqrt(EnergyUnit), nameof(velocities));

    /// <summary>The radius in kpc within which the mean density is Δ·3H²/(8πG): the cube root of 2GM/(Δ·H²).</summary>
    public static Refusal? FindVirialRadius(double mass, double overdensity, double hubbleConstant, out double radius)
    {
        double rate = hubbleConstant / 1000;
        radius = Portable.Exp(Portable.Log(2 * Gravity.G * mass / (overdensity * rate * rate)) / 3);
        return CheckMass(mass)
            ?? Refusal.Outside(overdensity, 1, 1e6, nameof(overdensity), "from 1 to 1e6")
            ?? Refusal.Outside(hubbleConstant, 10, 1e6, nameof(hubbleConstant), "from 10 to 1e6 km/s/Mpc");
    }

    public Refusal? Build(double mass, double virialRadius, double concentration, EquilibriumOptions.Values options)
    {
        Refusal? refusal = CheckMass(mass)
            ?? Refusal.Outside(virialRadius, 1e-30, 1e30, nameof(virialRadius), "from 1e-30 to 1e30 kpc")
            ?? Refusal.Outside(concentration, 0.1, 1000, nameof(concentration), "from 0.1 to 1000")
            ?? options.Check(mass, virialRadius);
        if (refusal is not null)
        {
            return refusal;
        }

        (VirialMass, VirialRadius, c) = (mass, virialRadius, concentration);
        if (!Invert(options))
        {
            return new NearestValidModel(ref this, options).Find();
        }

        if (!Sphere.Core.IsNfw)
        {
            CuspRadii.Fill(Sphere, (-SpeedTable.LogitLimit, Sphere.RadiusAt(-SpeedTable.LogitLimit)), Sphere.EdgeLogit);
        }

        TaperRadii.Fill(Sphere, (Sphere.EdgeLogit, 1), SpeedTable.LogitLimit);
        VelocityDirections.Fill(new(options.Anisotropy, 1 / options.AnisotropyRadius));
        OnWidestLanes(Stage.Speeds);
        return null;
    }

    /// <summary>Returns whether the model has an equilibrium.</summary>
    public bool Invert(EquilibriumOptions.Values options)
    {
        if (options.InnerSlope < options.ShallowestSlope)
        {
            return false;
        }

        var centre = new CentralMasses(
            options.BlackHole / VirialMass, options.BulgeMass / VirialMass, options.BulgeRadius / VirialRadius);
        var orbits = new Orbits(options.Anisotropy, VirialRadius / options.AnisotropyRadius);
        Sphere = new TaperedNfw(new(c, options.InnerSlope), Math.Max(options.Taper, ShortestTaper), centre, orbits);
        OnWidestLanes(Stage.Inversion);
        return f.IsPositive;
    }

    private static Refusal? CheckMass(double mass) =>
        Refusal.Outside(mass, 1e-30, 1e30, nameof(mass), "from 1e-30 to 1e30 Msun");

    private unsafe void OnWidestLanes(Stage stage)
    {
        fixed (EquilibriumModel* model = &this)
        {
            Driver.Run(new SetUp(model, stage), 1, Execution.Serial);
        }
    }

    private enum Stage
    {
        Inversion,
        Speeds,
    }

    private readonly unsafe struct SetUp(EquilibriumModel* model, Stage stage) : IJob
    {
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            if (stage == Stage.Inversion)
            {
                model->f.Invert<T, TaperedNfw>(model->Sphere);
            }
            else
            {
                model->Speeds.Fill<T, TaperedNfw>(model->Sphere, model->f, ref model->law);
            }
        }
    }
}
