namespace NfwFast.Haloes;

/// <summary>
/// A caller's own potential, for <see cref="GalaxyOptions"/>, in the galaxy's units. A galaxy shifts it to be 0 at
/// infinity. An instance is immutable and safe to share between threads.
/// </summary>
public sealed class SphericalPotential
{
    private readonly AlignedBox<PotentialModel> box = new();

    private SphericalPotential()
    {
    }

    /// <summary>The largest relative distance of a table's curve from its rows; null if there is no table.</summary>
    public double? Deviation => double.IsNaN(Model.Deviation) ? null : Model.Deviation;

    internal ref PotentialModel Model => ref box.Value;

    /// <summary>Reads a function, now and on this thread.</summary>
    /// <param name="potential">Φ of the radius. What it throws reaches the caller.</param>
    /// <param name="scaleRadius">A radius at which Φ changes.</param>
    /// <exception cref="ArgumentException">Φ falls outwards, has no limit at infinity, or is too noisy.</exception>
    public static SphericalPotential FromFunction(Func<double, double> potential, double scaleRadius)
    {
        ArgumentNullException.ThrowIfNull(potential);
        var made = new SphericalPotential();
        double[] radii = new double[Panel.Nodes];
        Refusal.ThrowIfAny(PotentialMarch.Begin(ref made.Model, scaleRadius, radii));
        while (!made.Model.March.IsDone)
        {
            Refusal.ThrowIfAny(
                PotentialMarch.Continue(ref made.Model, radii, Array.ConvertAll(radii, potential.Invoke)));
        }

        return made;
    }

    /// <summary>Fits a smooth curve to a table. It is Keplerian beyond the last row.</summary>
    /// <param name="radii">From 3 to 100,000, rising or falling.</param>
    /// <param name="potentials">Φ at each radius.</param>
    /// <exception cref="ArgumentException">A row is refused, as one where Φ falls outwards is.</exception>
    public static SphericalPotential FromPotentials(ReadOnlySpan<double> radii, ReadOnlySpan<double> potentials) =>
        FromTable(radii, potentials, arePotentials: true);

    /// <summary>The same for a rotation curve.</summary>
    /// <param name="radii">From 2 to 100,000, rising or falling.</param>
    /// <param name="circularVelocities">One for each radius.</param>
    /// <exception cref="ArgumentException">A row is refused.</exception>
    public static SphericalPotential FromCircularVelocities(
        ReadOnlySpan<double> radii, ReadOnlySpan<double> circularVelocities) =>
        FromTable(radii, circularVelocities, arePotentials: false);

    private static SphericalPotential FromTable(
        ReadOnlySpan<double> radii, ReadOnlySpan<double> values, bool arePotentials)
    {
        Refusal.ThrowIfAny(TableRows.CheckCount(radii.Length)
            ?? (values.Length == radii.Length ? null : Refusal.Of(nameof(radii), "as many as the values")));
        var made = new SphericalPotential();
        double[] workspace = new double[PotentialTable.WorkspacePerRow * radii.Length];
        Refusal.ThrowIfAny(new PotentialTable(radii, values, arePotentials, workspace).FitInto(ref made.Model));
        return made;
    }
}
