namespace NfwFast.Haloes;

/// <summary>
/// The kinds of particle, with the numbers that GADGET and SWIFT give them. A system has them in this order.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1008", Justification = "Type 0 is gas.")]
public enum ParticleType
{
    /// <summary>An <see cref="IdealGas"/>, at rest in its galaxy and in hydrostatic equilibrium.</summary>
    Gas = 0,

    /// <summary>A halo's.</summary>
    DarkMatter = 1,

    /// <summary>GADGET's type 2, which a part has only as its <see cref="MemberPart.GadgetType"/>.</summary>
    Disc = 2,

    /// <summary>GADGET's type 3, which a part has only as its <see cref="MemberPart.GadgetType"/>.</summary>
    Bulge = 3,

    /// <summary>A bulge's, or those of any other stellar component.</summary>
    Star = 4,

    /// <summary>A central point mass.</summary>
    BlackHole = 5,
}

/// <summary>Everything about one centre of a <see cref="HaloSystem"/>. It is in equilibrium by itself.</summary>
public abstract record SystemMember
{
    private protected SystemMember()
    {
    }

    /// <summary>Its centre and its velocity.</summary>
    public Placement Placement { get; init; }

    /// <summary>The mass of all its parts in Msun, with those that have no particles.</summary>
    public abstract double TotalMass { get; }

    /// <summary>Whether any of its parts has particles. If none has, it is only in the potential.</summary>
    public bool HasParticles => Parts.Any(part => part.Count != 0);

    /// <summary>Its parts, of which the black hole is the last. Each is made when it is asked for.</summary>
    public IReadOnlyList<MemberPart> Parts => new PartList(this);

    internal abstract int PartCount { get; }

    /// <summary>Its random stream, if that is not its index in the system.</summary>
    internal abstract ulong? OwnStream { get; }

    /// <summary>The potential of all its parts, in (km/s)².</summary>
    /// <param name="radius">From its centre, in kpc.</param>
    public abstract double Potential(double radius);

    /// <summary>The mass of all its parts within a radius, in Msun.</summary>
    /// <inheritdoc cref="Potential"/>
    public abstract double EnclosedMass(double radius);

    /// <summary>The radius in kpc that holds a fraction of the <see cref="TotalMass"/>.</summary>
    /// <param name="fraction">Between 0 and 1.</param>
    public double RadiusHolding(double fraction)
    {
        double inside = 1e-40, outside = 1e40;
        while (outside > inside * (1 + 1e-9))
        {
            double middle = Math.Sqrt(inside * outside);
            (inside, outside) = EnclosedMass(middle) < fraction * TotalMass ? (middle, outside) : (inside, middle);
        }

        return outside;
    }

    /// <summary>The potential for an orbit, which is finite even if it has no limit at infinity.</summary>
    internal virtual double PotentialForOrbits(double radius) => Potential(radius);

    internal abstract MemberPart PartAt(int part);

    private sealed class PartList(SystemMember member) : IReadOnlyList<MemberPart>
    {
        public int Count => member.PartCount;

        public MemberPart this[int index] =>
            (uint)index < Count ? member.PartAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<MemberPart> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(member.PartAt).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}

/// <summary>What a component loses where its distribution function is negative, and is set to 0.</summary>
/// <param name="Fraction">Of its mass. It is usually 0.</param>
/// <param name="Radius">Where most of that lies, in kpc.</param>
public readonly record struct Clipping(double Fraction, double Radius);
