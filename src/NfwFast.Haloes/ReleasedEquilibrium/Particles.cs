namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// The particles of an equilibrium halo or bulge. Each inverts one uniform for its radius and one for its speed, and
/// rejects nothing.
/// </summary>
internal readonly unsafe struct Particles(
    EquilibriumModel* model, EquilibriumTables* tables, RandomStream random, long start, bool mirrored) : IJob
{
    public const int Chunk = Driver.Chunk / 4;

    /// <summary>Stands for every fraction in the taper. The quantile would spend a further pass on 1 itself.</summary>
    private const double BelowOne = 1 - (1.0 / (1L << 53));

    public required Destination Positions { get; init; }

    public required Destination Velocities { get; init; }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(at, length);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 10)], Tile.RoundUp<T>(count));
        var draws = new Draws(ref scratch);
        Span<double> massLogits = scratch.Take(), radii = scratch.Take(), speeds = scratch.Take();
        var vectors = new Vectors(ref scratch);
        var labels = new Consecutive(random.Stream, start + first, paired: mirrored);
        Destination places = Positions.Slice(first, count), motions = Velocities.Slice(first, count);

        Purpose purpose = model->Shape.Sphere.Kind == ComponentKind.Bulge ? Purpose.BulgeParticle : Purpose.Particle;
        Draws.Fill<T, Consecutive>(draws, random.Seed, labels, purpose, places);
        Passes.Logit<T>(draws.Fraction, massLogits);
        FindRadii<T>(draws.Fraction, massLogits, radii);
        Mirror<T>(labels, radii);
        Isotropy.Orient<T, double>(radii, draws.Direction, vectors, places);
        places.Deliver<T>(vectors);
        if (motions.IsWanted)
        {
            FindSpeeds<T>(massLogits, draws.FirstOfVelocity, speeds);
            Mirror<T>(labels, speeds);
            if (model->Shape.Sphere.Orbits.IsIsotropic)
            {
                Isotropy.Orient<T, double>(speeds, draws.SecondOfVelocity, vectors, motions);
            }
            else
            {
                var orbits = new Orbits(model->Options.Anisotropy, 1 / model->Options.AnisotropyRadius);
                tables->VelocityDirections.Orient<T>(orbits, speeds, draws.SecondOfVelocity, radii, vectors, motions);
            }

            motions.Deliver<T>(vectors);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void FindRadii<T>(ReadOnlySpan<double> fractions, ReadOnlySpan<double> massLogits, Span<double> radii)
        where T : struct, ILanes<T>
    {
        T unit = model->Units.Length;
        switch (model->Shape.Sphere.Kind)
        {
            case ComponentKind.WholeHalo:
                FindInWholeHalo<T>(fractions, massLogits, radii);
                break;
            case ComponentKind.StrippedHalo:
                tables->TaperRadii.Find<T>(massLogits, radii);
                for (int i = 0; i < radii.Length; i += T.Count)
                {
                    (unit * T.Load(radii, i)).Store(radii, i);
                }

                break;
            default:
                Hernquist bulge = model->Shape.Sphere.Bulge;
                for (int i = 0; i < radii.Length; i += T.Count)
                {
                    (unit * bulge.RadiusOf(T.Load(fractions, i))).Store(radii, i);
                }

                break;
        }
    }

    /// <summary>
    /// Each particle gets a radius in the core and one in the taper, since a branch would be unpredictable.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private void FindInWholeHalo<T>(ReadOnlySpan<double> fractions, ReadOnlySpan<double> massLogits, Span<double> radii)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], radii.Length);
        Span<double> virialFractions = scratch.Take(), inCore = scratch.Take(), inTaper = scratch.Take();
        T totalMass = model->Shape.Sphere.TotalMass, unit = model->Units.Length;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T.Min(T.Load(fractions, i) * totalMass, BelowOne).Store(virialFractions, i);
        }

        if (model->Shape.Sphere.Whole.Core.IsNfw)
        {
            Quantile.Apply<T, FixedShape>(model->Shape.Sphere.Whole.Core.Nfw, virialFractions, inCore);
        }
        else
        {
            tables->CuspRadii.Find<T>(massLogits, inCore);
        }

        tables->TaperRadii.Find<T>(massLogits, inTaper);
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T isInCore = T.Load(virialFractions, i) < BelowOne;
            (unit * T.Select(isInCore, T.Load(inCore, i), T.Load(inTaper, i))).Store(radii, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void FindSpeeds<T>(ReadOnlySpan<double> massLogits, ReadOnlySpan<double> words, Span<double> speeds)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], speeds.Length);
        Span<double> uniforms = scratch.Take(), speedLogits = scratch.Take();
        for (int i = 0; i < speeds.Length; i += T.Count)
        {
            Uniform.FromBits(T.Load(words, i)).Store(uniforms, i);
        }

        Passes.Logit<T>(uniforms, speedLogits);
        tables->Speeds.Find<T>(massLogits, speedLogits, Math.Sqrt(model->Units.Energy), speeds);
    }

    /// <summary>The second particle of a pair gets the negative of a length, which turns its vector round.</summary>
    [MethodImpl(Jit.Loop)]
    private void Mirror<T>(Consecutive labels, Span<double> lengths) where T : struct, ILanes<T>
    {
        for (int i = 0; mirrored && i < lengths.Length; i += T.Count)
        {
            (T.Load(lengths, i) ^ labels.OddSign<T>(i)).Store(lengths, i);
        }
    }
}
