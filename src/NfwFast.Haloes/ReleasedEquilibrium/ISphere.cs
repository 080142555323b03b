namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>A spherical model at one radius, in units where G = 1.</summary>
/// <param name="Density">ρ.</param>
/// <param name="Slope">d ln ρ/d ln r.</param>
/// <param name="Bend">The derivative of the slope by ln r.</param>
/// <param name="Mass">The mass within the radius.</param>
/// <param name="Potential">Ψ = −Φ, which is positive and vanishes at infinity. All masses add to it.</param>
/// <param name="OtherMass">The mass within the radius that attracts, and is not this model's own.</param>
/// <param name="OtherDensity">Its density.</param>
internal readonly record struct Shell(
    double Density, double Slope, double Bend, double Mass, double Potential, double OtherMass = 0,
    double OtherDensity = 0)
{
    /// <summary>dM/dr.</summary>
    public static double MassPerRadius(double radius, double density) => 4 * Math.PI * radius * radius * density;

    /// <summary>The same with ρ·r^(2β₀)·stretch^(1−β₀) for its density, which is a function of Ψ alone.</summary>
    public Shell Augmented(Orbits orbits, double radius)
    {
        (double beta, double perRadius) = orbits;
        double stretch = orbits.Stretch<Scalar>(radius).Value;
        double radial = radius * perRadius * radius * perRadius / stretch;
        return orbits.IsIsotropic ? this : this with
        {
            Density = Density * Portable.Power(radius, 2 * beta) * Portable.Power(stretch, 1 - beta),
            Slope = Slope + (2 * beta) + (2 * (1 - beta) * radial),
            Bend = Bend + (4 * (1 - beta) * radial / stretch),
        };
    }
}

/// <summary>What the inversion needs to know of a model.</summary>
internal interface ISphere
{
    Orbits Orbits { get; }

    /// <summary>Whether it is isotropic, with a cusp of slope 1 and no other mass, and so needs no safeguard.</summary>
    bool IsPlain { get; }

    Shell At(double radius);

    /// <summary>
    /// Radius number <paramref name="node"/> of the <see cref="Nodes.Count"/> that resolve the model, outwards.
    /// They reach past every radius and energy that can be drawn. Where the bend jumps, there is a node on each side.
    /// </summary>
    double Node(int node);

    /// <summary>The radius at which the mass inside is e^logit times the mass outside.</summary>
    double RadiusAt(double logit);
}
