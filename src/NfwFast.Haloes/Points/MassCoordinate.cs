namespace NfwFast.Haloes;

/// <summary>
/// The t of <see cref="SatelliteTables"/> for any profile: the mass inside a radius over that outside it, or, if that
/// is infinite, over the mass within the scale radius.
/// </summary>
internal readonly unsafe struct MassCoordinate(ProfileModel* model)
{
    /// <summary>The least t of a halo. The rarest fraction of it, 2⁻⁵³, is still a normal float.</summary>
    public const double Least = 1e-20;

    public ProfileModel* Model => model;

    private double UnitOfInfiniteMass => model->Split(Math.Max(model->TypicalRadius, 2 * model->Minimum)).Inside;

    public double At(double radius)
    {
        (double inside, double outside) = model->Split(radius);
        return inside / (model->HasFiniteMass ? outside : UnitOfInfiniteMass);
    }

    public double RadiusAt(double t) => model->HasFiniteMass
        ? model->RadiusOfFraction(Math.Min(t, 1) / (1 + t), isOutside: t > 1)
        : model->Density.RadiusAt(model->Panels.Enclosing(t * UnitOfInfiniteMass));
}

/// <summary>What a halo needs at its outer radius: 1/t if the profile's mass is finite, and otherwise t.</summary>
internal readonly unsafe struct MassAtCut(MassCoordinate mass) : ITabulated
{
    /// <summary>A floor on 1/t keeps its logarithm smooth, and is negligible beside 1 − p ≥ 2⁻⁵³.</summary>
    private const double Floor = 1e-25;

    public TableForm Form => new(mass.Model->TypicalRadius, Tolerance: 1e-8, IsLogarithmic: true);

    public double Exactly(double extent) =>
        mass.Model->HasFiniteMass ? (1 / Math.Max(mass.At(extent), MassCoordinate.Least)) + Floor : mass.At(extent);

    public double Tabulate(double extent) => Portable.LogOfAny(Exactly(extent));
}

internal readonly struct RadiusOfMass(MassCoordinate mass) : ITabulated
{
    public TableForm Form => new(Scale: 1, SatelliteTables.SingleTolerance);

    public double Exactly(double t) => mass.RadiusAt(t);

    public double Tabulate(double t) => Exactly(t);
}
