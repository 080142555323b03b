namespace NfwFast.Haloes;

/// <summary>The part of a component between two radii, with its own table of radii, as a block of memory.</summary>
internal unsafe struct RadialWindow
{
    public ComponentDensity Density;
    public ComponentPotential Potential;

    /// <summary>The first of its streams, which no other window or component has.</summary>
    public Purpose Streams;

    /// <summary>The radii as they were given.</summary>
    public double InnerRadius, OuterRadius;

    /// <summary>The profile is the last field, so that a copy can leave out its unused memory.</summary>
    public ProfileModel Profile;

    /// <summary>A copy of a finished window, in no more memory than it fills.</summary>
    public AlignedBox<RadialWindow> Compact()
    {
        int before = (int)((byte*)Unsafe.AsPointer(ref Profile) - (byte*)Unsafe.AsPointer(ref this));
        var box = new AlignedBox<RadialWindow>(before + Profile.CopyBytes);
        ref RadialWindow copy = ref box.Value;
        (copy.Streams, copy.InnerRadius, copy.OuterRadius) = (Streams, InnerRadius, OuterRadius);
        Profile.CopyTo(ref copy.Profile);
        copy.Normalise(Density.PanelMass, Density.LengthPerUnit);
        return box;
    }

    /// <summary>
    /// Describes the part of a region between two radii, in the caller's units. It must then stay in place.
    /// </summary>
    public Refusal? Describe(in SampledRegion region, double innerRadius, double outerRadius)
    {
        const string Apart = "at least 0, and less than the outer radius by over 1e-12 of it";
        ComponentDensity whole = region.Model.Density;
        double largest = whole.HasFiniteMass ? double.PositiveInfinity : 1e30;
        if ((Refusal.Outside(outerRadius, 1e-30, largest, nameof(outerRadius), "above 0, and finite if the mass is not")
            ?? Refusal.Outside(innerRadius, 0, outerRadius * (1 - 1e-12), nameof(innerRadius), Apart)) is { } refusal)
        {
            return refusal;
        }

        // Adding 0 turns −0 into 0.
        (InnerRadius, OuterRadius) = region.Window is null
            ? (innerRadius + 0, outerRadius)
            : (Math.Max(innerRadius, region.Window->InnerRadius), Math.Min(outerRadius, region.Window->OuterRadius));
        double unit = whole.LengthPerUnit * region.Galaxy.Units.Length;
        double inner = Math.Max(InnerRadius / unit, whole.Profile->Minimum);
        double outer = Math.Min(OuterRadius / unit, whole.Profile->Maximum);
        bool hasMass = inner < outer * (1 - 1e-13) && Profile.OfWindow(*whole.Profile, inner, outer) is null;
        double fraction = hasMass ? Portable.Exp(Profile.Panels.LogTotal - whole.Profile->Panels.LogTotal) : 0;
        double mass = fraction * whole.PanelMass;
        if (!(mass > 1e-100 * whole.EnclosedMass(Portable.Log(whole.TypicalRadius))))
        {
            return Refusal.Statement("window", "holds none of the component's mass");
        }

        Normalise(mass, whole.LengthPerUnit);
        Streams = FindStreams(region.Component);
        return null;
    }

    private void Normalise(double mass, double lengthPerUnit)
    {
        Density = new((ProfileModel*)Unsafe.AsPointer(ref Profile), mass, lengthPerUnit);
        Potential.Integrate(Density);
    }

    /// <summary>docs/random-stream.md specifies this.</summary>
    private readonly Purpose FindStreams(int component)
    {
        const ulong TopBit = 1UL << 63, LowBits = 7;
        var counter = new Words<Scalar>(InnerRadius, OuterRadius, Scalar.FromBits((ulong)component), 0);
        return (Purpose)((BitConverter.DoubleToUInt64Bits(Threefry.Hash(counter).A.Value) | TopBit) & ~LowBits);
    }
}
