namespace NfwFast.Haloes;

/// <summary>A <see cref="HaloCatalogue"/> that other threads can reach. An absent column is empty.</summary>
internal readonly record struct HaloColumns(
    Pinned<long> Ids, Pinned<double> Positions, Pinned<double> VirialRadii, Pinned<double> Concentrations,
    Pinned<long> Counts, Pinned<bool> Centrals, Pinned<double> Velocities, Pinned<double> Masses)
{
    public const string MassRule = "from 0 to 1e100";

    public int Length => Ids.Length;

    /// <summary>The number of a halo's first point: −1 for a central, and otherwise 0.</summary>
    [MethodImpl(Jit.Inline)]
    public long FirstPoint(int halo) => Centrals.Length > 0 && Centrals[halo] ? -1 : 0;

    [MethodImpl(Jit.Inline)]
    public long PointsIn(int halo) => Counts[halo] - FirstPoint(halo);

    /// <summary>Why a halo that has points cannot be used, if it cannot.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Refuses(int halo, in Settings settings, bool withVelocities, ref Refusal? refusal)
    {
        double radius = VirialRadii[halo], concentration = Concentrations[halo];
        if (!(concentration is >= FixedShape.MinRatio and <= FixedShape.MaxRatio))
        {
            return Refuse("concentrations", FixedShape.RatioRule, concentration, halo, out refusal);
        }

        if (!(radius is >= FixedShape.MinRadius and <= FixedShape.MaxRadius))
        {
            return Refuse("virialRadii", FixedShape.RadiusRule, radius, halo, out refusal);
        }

        if (settings.Outgrows(radius))
        {
            return Refuse("virialRadii", "small enough for the points to stay within half the box (is it in the unit of the positions?)", radius, halo, out refusal);
        }

        if (withVelocities && !Settings.IsMass(Masses[halo]))
        {
            return Refuse("masses", MassRule, Masses[halo], halo, out refusal);
        }

        for (int i = 3 * halo; i < (3 * halo) + 3; i++)
        {
            if (!settings.IsCoordinate(Positions[i]))
            {
                return Refuse("positions", "finite, and within one box size of the box if there is one", Positions[i], halo, out refusal);
            }

            if (withVelocities && Velocities.Length > 0 && !Settings.IsSpeed(Velocities[i]))
            {
                return Refuse("velocities", "finite", Velocities[i], halo, out refusal);
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Refuse(string column, string rule, double value, int halo, out Refusal? refusal)
    {
        refusal = new(column, rule, value, halo);
        return true;
    }
}
