namespace NfwFast;

/// <summary>The constants of one cut NFW profile in each lane. Masses are values of M(x).</summary>
internal struct Shape<T> where T : struct, ILanes<T>
{
    /// <summary>k = 1/rs, so that x = k·r. It is NaN in a lane whose concentration is out of range.</summary>
    public T InverseScale;

    /// <summary>The radii of the cuts.</summary>
    public T Inner, Outer;

    /// <summary>The mass that the inner cut removes.</summary>
    public T MassInside;

    /// <summary>The mass between the cuts, and what rounding it to a double left over.</summary>
    public T Mass, MassLow;

    public readonly T IsValid { [MethodImpl(Jit.Inline)] get => InverseScale > 0; }

    /// <summary>k²/Mass. The PDF is this times r/(1 + x)².</summary>
    public readonly T DensityScale { [MethodImpl(Jit.Inline)] get => InverseScale * InverseScale / Mass; }

    /// <summary>
    /// <see cref="MassLow"/> with no inner cut. It takes what the rounding of x = k·outer drops, through
    /// M′(x) = y·(1 − y) with y = x/(1 + x).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T LowPart(T inverseScale, T outer, T lowAtX, T y)
    {
        T x = inverseScale * outer;
        return lowAtX + (T.Fma(inverseScale, outer, -x) * y / (1 + x));
    }
}

/// <summary>Where the elements of a tile get their shapes from.</summary>
internal interface IShapes
{
    Shape<T> At<T>(int index) where T : struct, ILanes<T>;
}
