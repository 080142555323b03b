namespace NfwFast.Haloes;

/// <summary>Finds the <see cref="SystemWarning"/>s of a system.</summary>
internal sealed class SystemAudit(HaloSystem system, SystemStorage storage)
{
    private const int FewestParticles = 100;

    /// <summary>
    /// The heaviest members, whose pairs are all compared, and the blocks whose rounding is integrated.
    /// </summary>
    private const int Examined = 16;

    /// <summary>
    /// Of the smaller half-mass radius. Subhaloes of one host come this near once in millions of pairs.
    /// </summary>
    private const double LeastSeparation = 0.2;

    /// <summary>
    /// In Msun. The lightest star clusters weigh more, and a mass in 1e10 Msun or its logarithm less.
    /// </summary>
    private const double LightestPart = 100;

    /// <summary>
    /// In Msun/kpc². Ten times what the densest star clusters and galaxies have (Hopkins et al. 2010).
    /// </summary>
    private const double MostSurfaceDensity = 1e12;

    /// <summary>Of the usual mean density of a halo. It is about a hundredth of the critical density.</summary>
    private const double LeastRelativeDensity = 2e-5;

    /// <summary>
    /// The expected pairs on one point, and the step of the velocities over their dispersion, that matter.
    /// </summary>
    private const double MostCoincidences = 0.1, CoarsestStep = 1e-3;

    public IEnumerable<SystemWarning> Warnings()
    {
        IEnumerable<SystemWarning>[] kinds =
        [
            EachMember(OddMass), EachMember(OddDensity), EachMember(OddPartMass), SharedCentres(),
            EachBlock(FewParticles), storage.HasSoftening ? EachBlock(LongSoftening) : [], Coincidences(),
            EachBlock(CoarseVelocities),
        ];
        foreach (IEnumerable<SystemWarning> kind in kinds)
        {
            SystemWarning? first = null;
            int count = 0;
            foreach (SystemWarning warning in kind)
            {
                (first, count) = (first ?? warning, count + 1);
            }

            if (first is { } found)
            {
                yield return found with { Occurrences = count };
            }
        }
    }

    /// <summary>
    /// The virial mass and radius of a halo; the whole mass of anything else, which has no virial radius.
    /// </summary>
    private static (double Mass, double Radius) SizeOf(SystemMember member) =>
        member is HaloMember { Profile: var halo }
        ? (halo.VirialMass, halo.VirialRadius)
        : (member.TotalMass, double.NaN);

    private static UnitDiagnosis Diagnose(SystemMember member, out double density)
    {
        (double mass, double radius) = SizeOf(member);
        density = HaloUnits.RelativeDensity(mass, radius, scaleFactor: 1);
        return double.IsNaN(density) ? default : HaloUnits.Diagnose(mass, density);
    }

    /// <summary>
    /// Any member but an NFW halo may be a star cluster or a lone black hole, and so lighter than a halo.
    /// </summary>
    private static bool HasPossibleMass(SystemMember member) => SizeOf(member).Mass is var mass && member switch
    {
        HaloMember => HaloUnits.IsPossibleMass(mass),
        GalaxyMember => mass is > LightestPart and (<= HaloUnits.HeaviestHalo or double.PositiveInfinity),
        _ => true,
    };

    private static SystemWarning? OddMass(SystemMember member, int index) =>
        SizeOf(member).Mass is var mass && double.IsFinite(mass) && !HasPossibleMass(member)
            && OddDensity(member, index) is null
            ? new(SystemFault.OddMass, index, 0, mass) { Diagnosis = HaloUnits.DiagnoseMass(mass) }
            : null;

    private static SystemWarning? OddDensity(SystemMember member, int index) =>
        member is GalaxyMember { Galaxy: var galaxy }
            ? galaxy.Components.Select((component, part) => OddDensity(component, index, part)).FirstOrDefault(
                one => one.HasValue)
        : Diagnose(member, out double density) is { Fault: not UnitFault.None } diagnosis
            ? new(SystemFault.OddDensity, index, 0, density) { Diagnosis = diagnosis }
        : null;

    /// <summary>Judges a virial mass as a halo's, and otherwise all the mass within the half-mass radius.</summary>
    private static SystemWarning? OddDensity(GalaxyComponent component, int member, int part)
    {
        Galaxy galaxy = component.Galaxy;
        double radius = component.Region.Density.TypicalRadius * galaxy.Model.Units.Length;
        double mass = galaxy.EnclosedMass(radius) - galaxy.BlackHole;
        double density = HaloUnits.RelativeDensity(mass, radius, scaleFactor: 1);
        UnitDiagnosis diagnosis = mass > MostSurfaceDensity * 2 * Math.PI * radius * radius
            ? new(UnitFault.Lengths, 1000)
            : density < LeastRelativeDensity ? HaloUnits.Diagnose(mass, density)
            : default;
        if (component.Description is { Mass: { } virialMass, VirialRadius: { } virialRadius } && part == 0
            && HaloUnits.RelativeDensity(virialMass, virialRadius, scaleFactor: 1) is var virialDensity
            && HaloUnits.Diagnose(virialMass, virialDensity) is { Fault: not UnitFault.None } ofHalo)
        {
            (density, diagnosis) = (virialDensity, ofHalo);
        }

        return diagnosis.Fault is UnitFault.None
            ? null
            : new(SystemFault.OddDensity, member, part, density) { Diagnosis = diagnosis };
    }

    private static SystemWarning? OddPartMass(SystemMember member, int index)
    {
        for (int part = 0; part < member.PartCount && member is not PointMassMember && HasPossibleMass(member); part++)
        {
            if (member.PartAt(part).Mass is > 0 and < LightestPart and var mass)
            {
                return new(SystemFault.OddPartMass, index, part, mass) { Diagnosis = HaloUnits.DiagnoseMass(mass) };
            }
        }

        return null;
    }

    private static SystemWarning? FewParticles(ParticleBlock block) =>
        block is { Profile: not null, Count: < FewestParticles }
            ? new(SystemFault.FewParticles, block.Member, block.Part, block.Count)
            : null;

    private IEnumerable<SystemWarning> EachMember(Func<SystemMember, int, SystemWarning?> find) =>
        from warning in system.Members.Select(find) where warning.HasValue select warning.Value;

    private IEnumerable<SystemWarning> EachBlock(Func<ParticleBlock, SystemWarning?> find) =>
        from warning in system.Blocks.Select(find) where warning.HasValue select warning.Value;

    /// <summary>Any two on one point, and any two of the heaviest that are close.</summary>
    private IEnumerable<SystemWarning> SharedCentres()
    {
        (double X, double Y, double Z) Centre(int member) => system.Members[member].Placement.Position;
        int[] order = [.. Enumerable.Range(0, system.Members.Count)];
        int[] heaviest =
            [.. order.OrderByDescending(member => SizeOf(system.Members[member]).Mass).Take(Examined).Order()];
        double[] sizes =
            Array.ConvertAll(heaviest, member => heaviest.Length > 1 ? system.Members[member].RadiusHolding(0.5) : 0);
        for (int i = 0; i < heaviest.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                ((double x, double y, double z), var other) = (Centre(heaviest[i]), Centre(heaviest[j]));
                double separation = double.Hypot(double.Hypot(x - other.X, y - other.Y), z - other.Z);
                if (separation > 0 && separation < LeastSeparation * Math.Min(sizes[i], sizes[j]))
                {
                    yield return new(SystemFault.SharedCentre, heaviest[i], 0, separation) { Other = heaviest[j] };
                }
            }
        }

        // The sort is stable, so members on one point stay in their own order.
        int[] byCentre = [.. order.OrderBy(Centre)];
        var onOnePoint =
            from pair in byCentre.Zip(byCentre.Skip(1))
            where Centre(pair.First) == Centre(pair.Second)
            orderby pair.Second
            select new SystemWarning(SystemFault.SharedCentre, pair.Second, 0, 0) { Other = pair.First };
        foreach (SystemWarning warning in onOnePoint)
        {
            yield return warning;
        }
    }

    private SystemWarning? LongSoftening(ParticleBlock block) =>
        system.PartOf(block).Softening is { } length
        && Softenings.Longest * block.Profile?.HalfMassRadius is { } limit && length > limit
            ? new(SystemFault.LongSoftening, block.Member, block.Part, length) { Limit = limit }
            : null;

    private IEnumerable<SystemWarning> Coincidences()
    {
        double StepAt(ParticleBlock block) => Step((storage.BoxSize / 2) + system.OffsetOf(block));
        double Risk(ParticleBlock block) => block.Count * Math.Pow(StepAt(block) / block.Profile!.HalfMassRadius, 1.5);
        return
            from block in system.Blocks.Where(block => block.Profile is not null && Risk(block) > 1e-6)
                .OrderByDescending(Risk).Take(Examined)
            let pairs = CoincidentPairs(block, StepAt(block))
            where pairs > MostCoincidences
            orderby pairs descending
            select new SystemWarning(SystemFault.CoincidentParticles, block.Member, block.Part, pairs);
    }

    /// <summary>Half the sum, over shells, of their particles times the others in a cell of the grid.</summary>
    private static double CoincidentPairs(ParticleBlock block, double step)
    {
        const double Growth = 1.3;
        double pairs = 0, inside = 0, innerVolume = 0;
        for (double radius = step; radius < Growth * block.Profile!.MaximumRadius; radius *= Growth)
        {
            double within = block.Profile.EnclosedMass(radius) / block.ParticleMass;
            double volume = 4 * Math.PI / 3 * Math.Pow(radius / step, 3);
            pairs += (within - inside) * Math.Min((within - inside) / (volume - innerVolume), 1) / 2;
            (inside, innerVolume) = (within, volume);
        }

        return pairs;
    }

    private SystemWarning? CoarseVelocities(ParticleBlock block)
    {
        double step = Step(Placement.Largest(system.Members[block.Member].Placement.Velocity));
        double dispersion = Math.Sqrt(Gravity.G * block.Mass / (6 * block.Profile?.HalfMassRadius ?? 0));
        return step > CoarsestStep * dispersion
            ? new(SystemFault.CoarseVelocities, block.Member, block.Part, step / dispersion)
            : null;
    }

    /// <summary>From a stored number of this size to the next.</summary>
    private double Step(double size) => size > 0 ? Math.ScaleB(1, Math.ILogB(size) - (storage.InSingles ? 23 : 52)) : 0;
}
