using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// The tables of <see cref="QuantileMethod.Table32"/> for one call. Each is fitted as far as it is read.
/// </summary>
/// <remarks>
/// A halo's profile is cut at its own extent X, so no one table of the quantile covers all haloes. The radius is
/// tabulated against a mass coordinate t instead. Where the whole mass is infinite, as NFW's is, t is the enclosed
/// mass, and a fraction p lies at p·M(X). Otherwise t is the mass inside over the mass outside, which resolves both
/// tails, and p lies at p/(1 − p + 1/t(X)).
/// </remarks>
internal unsafe struct SatelliteTables
{
    /// <summary>The relative tolerance of a table of floats. Rounding its first term uses a quarter.</summary>
    public const double SingleTolerance = 2.5e-7;

    /// <summary>Null for NFW, which needs only the tables that last as long as the process.</summary>
    public ProfileModel* Profile;

    /// <summary>The profile's tables of <see cref="MassAtCut"/> and <see cref="RadiusOfMass"/>.</summary>
    public FunctionTable* Masses, Radii;

    /// <summary>The table of <see cref="ProfileJeans"/>, or null if the halo's dispersion is used.</summary>
    public FunctionTable* Variances;

    private static nint nfwRadii, haloVariances;

    /// <summary>Whether a profile has enough mass within an extent for floats to hold its radii.</summary>
    public readonly bool HasMassWithin(double extent) =>
        Profile is null || new MassCoordinate(Profile).At(extent) > MassCoordinate.Least;

    /// <summary>Replaces each mass fraction by a float: its radius over its halo's extent.</summary>
    /// <param name="runs">The points.</param>
    /// <param name="extents">One for each run.</param>
    /// <param name="fractions">One for each point.</param>
    /// <param name="idle">Two tiles.</param>
    [MethodImpl(Jit.Loop)]
    public readonly void FindRadii<T, TSingle>(Runs runs, Span<double> extents, Span<double> fractions, Scratch idle)
        where T : struct, ILanes<T>
        where TSingle : struct, ILanes<TSingle>
    {
        Span<double> atCuts = idle.Take()[..extents.Length];
        Span<float> coordinates = idle.Take<float>();
        Span<float> radii = MemoryMarshal.Cast<double, float>(fractions)[..runs.Length];
        if (Profile is null)
        {
            FindNfwMasses<T>(extents, atCuts);
            Locate<T>(runs, atCuts, fractions, coordinates, hasFiniteMass: false);
            new FunctionLookup<NfwRadius>(FunctionTable.InSlot(ref nfwRadii), default).Apply<TSingle>(
                coordinates, radii);
        }
        else
        {
            var mass = new MassCoordinate(Profile);
            new FunctionLookup<MassAtCut>(Masses, new(mass)).Apply<T>(extents, new(0, extents.Length), atCuts);
            Locate<T>(runs, atCuts, fractions, coordinates, Profile->HasFiniteMass);
            new FunctionLookup<RadiusOfMass>(Radii, new(mass)).Apply<TSingle>(coordinates, radii);
        }

        DivideByExtents<T>(runs, extents, radii);
    }

    /// <summary>The law of <see cref="HaloJeans"/> at each x = r/rs, or else the profile's under a bias.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void FindVariances<TSingle>(ReadOnlySpan<float> x, double bias, Span<float> variances)
        where TSingle : struct, ILanes<TSingle>
    {
        if (Variances is null)
        {
            new FunctionLookup<HaloVariance>(FunctionTable.InSlot(ref haloVariances), default).Apply<TSingle>(
                x, variances);
        }
        else
        {
            new FunctionLookup<ProfileJeans>(Variances, new(Profile, bias)).Apply<TSingle>(x, variances);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void FindNfwMasses<T>(ReadOnlySpan<double> extents, Span<double> masses) where T : struct, ILanes<T>
    {
        for (int run = 0; run < extents.Length; run += T.Count)
        {
            EnclosedMass<T>.Within(T.Load(extents, run)).High.Store(masses, run);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Locate<T>(
        Runs runs, ReadOnlySpan<double> atCuts, ReadOnlySpan<double> fractions, Span<float> coordinates,
        bool hasFiniteMass) where T : struct, ILanes<T>
    {
        for (int i = 0; i < coordinates.Length; i += T.Count)
        {
            T p = T.Load(fractions, i), atCut = runs.AtPoints<T>(atCuts, i);
            (hasFiniteMass ? p / (1 - p + atCut) : p * atCut).Store(coordinates, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void DivideByExtents<T>(Runs runs, ReadOnlySpan<double> extents, Span<float> radii)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T.Min(T.Load(radii, i) / runs.AtPoints<T>(extents, i), 1).Store(radii, i);
        }
    }

    private readonly struct NfwRadius : ITabulated
    {
        public TableForm Form => new(Scale: 1.0 / (1 << 16), SingleTolerance);

        public double Exactly(double mass) => Quantile.RadiusEnclosing(mass);

        public double Tabulate(double mass) => Exactly(mass);
    }

    private readonly struct HaloVariance : ITabulated
    {
        public TableForm Form => new(Scale: 1, SingleTolerance);

        public double Exactly(double x) => HaloJeans.Variance<Scalar>(x, Logarithm<Scalar>.Of(x).Roughly).Value;

        public double Tabulate(double x) => Exactly(x);
    }
}
