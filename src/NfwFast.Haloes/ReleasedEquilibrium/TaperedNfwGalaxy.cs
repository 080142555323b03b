namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// An <see cref="EquilibriumHalo"/> as a galaxy in virial units: its halo, and its bulge if it has one.
/// </summary>
internal static unsafe class TaperedNfwGalaxy
{
    /// <summary>
    /// Of the radii. A tighter one would refine the whole table for the one piece where the taper starts.
    /// </summary>
    private const double Tolerance = 5e-6;

    public static int CountComponents(in Proportions model) => model.Bulge.Mass > 0 ? 2 : 1;

    public static Refusal? Describe(in HaloShape halo, int component, ProfileModel* profile, ref ComponentModel made)
    {
        Proportions model = halo.Proportions;
        double c = model.Concentration;
        bool isStripped = double.IsFinite(model.TidalRadius);
        HaloOrBulge sphere = model.IsOfBulge == (component == 1)
            ? halo.Sphere
            : new(model with { IsOfBulge = component == 1 });
        Refusal? refusal = component == 1
            ? profile->OfShape("hernquist", new() { ScaleRadius = model.Bulge.Scale, OuterRadius = sphere.Bulge.Cut })
            : profile->OfShape("tapered_nfw", new()
            {
                ScaleRadius = 1 / c,
                Concentration = c,
                Taper = model.Taper,
                InnerSlope = model.InnerSlope,
                CutoffRadius = isStripped ? Math.Min(model.TidalRadius, 1e20) : ProfileParameters.NotGiven,
                CutoffStrength = isStripped ? 1 : ProfileParameters.NotGiven,
            }, Tolerance);
        if (refusal is null)
        {
            made.Describe(new(profile, sphere.TotalMass, lengthPerUnit: 1), sphere.Orbits);
        }

        return refusal;
    }
}
