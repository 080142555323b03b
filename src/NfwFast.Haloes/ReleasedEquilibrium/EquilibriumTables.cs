namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// What particles are drawn from, for every model of some <see cref="Proportions"/>.
/// It takes over a megabyte, so it is built in place and never copied.
/// </summary>
internal struct EquilibriumTables
{
    public HaloOrBulge Sphere;

    /// <summary>A stripped halo keeps all its radii in TaperRadii.</summary>
    public CubicTable CuspRadii, TaperRadii;

    public VelocityDirections VelocityDirections;
    public SpeedTable Speeds;

    // These two are used only to make the table of speeds.
    private DistributionFunction f;
    private SpeedLaw law;

    private enum Stage
    {
        Inversion,
        Speeds,
    }

    public Refusal? Fill(in EquilibriumModel model)
    {
        if (model.Shape.Proportions.IsOfBulge)
        {
            Invert(model.Shape.Proportions);
        }
        else if (!HasEquilibrium(model, model.Options))
        {
            return new NearestValidModel(ref this, model).Find();
        }

        FillRadii();
        VelocityDirections.Fill(Sphere.Orbits);
        OnWidestLanes(Stage.Speeds);
        return null;
    }

    /// <summary>Gives the refusal that <see cref="Fill"/> would, most often without the inversion.</summary>
    public Refusal? Check(in EquilibriumModel model)
    {
        // In any spherical potential, a Hernquist sphere has ρ″(Ψ) ≥ 0, and so an isotropic equilibrium.
        if (model.Shape.Proportions.IsOfBulge)
        {
            return null;
        }

        bool isSurelyValid = DistributionFunction.IsConvex(model.Shape.Sphere)
            && model.Options.InnerSlope >= model.Options.ShallowestSlope;
        return isSurelyValid || HasEquilibrium(model, model.Options)
            ? null
            : new NearestValidModel(ref this, model).Find();
    }

    /// <summary>Inverts the halo of a model with other options.</summary>
    public bool HasEquilibrium(in EquilibriumModel model, EquilibriumOptions.Values options)
    {
        if (options.InnerSlope < options.ShallowestSlope)
        {
            return false;
        }

        Invert(model.ProportionsWith(options));
        return f.IsPositive;
    }

    private void Invert(in Proportions proportions)
    {
        Sphere = new(proportions);
        OnWidestLanes(Stage.Inversion);
    }

    private void FillRadii()
    {
        const double Limit = SpeedTable.LogitLimit;
        if (Sphere.Kind == ComponentKind.StrippedHalo)
        {
            TaperRadii.Fill(Sphere, (-Limit, Sphere.RadiusAt(-Limit)), Limit);
        }
        else if (Sphere.Kind == ComponentKind.WholeHalo)
        {
            TaperRadii.Fill(Sphere, (Sphere.Whole.EdgeLogit, 1), Limit);
            if (!Sphere.Whole.Core.IsNfw)
            {
                CuspRadii.Fill(Sphere, (-Limit, Sphere.RadiusAt(-Limit)), Sphere.Whole.EdgeLogit);
            }
        }
    }

    private unsafe void OnWidestLanes(Stage stage)
    {
        fixed (EquilibriumTables* tables = &this)
        {
            Driver.Run(new SetUp(tables, stage), 1, Execution.Serial);
        }
    }

    private readonly unsafe struct SetUp(EquilibriumTables* tables, Stage stage) : IJob
    {
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            if (stage == Stage.Inversion)
            {
                tables->f.Invert<T, HaloOrBulge>(ref tables->Sphere);
            }
            else
            {
                tables->Speeds.Fill<T, HaloOrBulge>(ref tables->Sphere, tables->f, ref tables->law);
            }
        }
    }
}
