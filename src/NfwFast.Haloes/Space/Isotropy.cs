namespace NfwFast.Haloes;

/// <summary>From uniforms to vectors with no preferred direction.</summary>
internal static class Isotropy
{
    /// <summary>Gives each vector the length beside it, with cos θ = 2·Y − 1 and φ = 2π·(X − ½).</summary>
    [MethodImpl(Jit.Loop)]
    public static void Orient<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T diameter = work.Load<T>(Slot.Length, i) * 2, u = work.Load<T>(Slot.Y, i);
            T across = diameter * T.Sqrt(T.Fnma(u, u, u));
            (T cos, T sin) = Turn(work.Load<T>(Slot.X, i));
            work.Store(Slot.X, i, across * cos);
            work.Store(Slot.Y, i, across * sin);
            work.Store(Slot.Z, i, diameter * (u - 0.5));
        }
    }

    /// <summary>Three normal deviates with the variance in <see cref="Slot.Kept"/>, by Box and Muller's transform.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Gaussian<T>(Workspace work) where T : struct, ILanes<T>
    {
        Rayleigh<T>(work, Slot.Length);
        Rayleigh<T>(work, Slot.Y);
        Rotate<T>(work);
    }

    [MethodImpl(Jit.Loop)]
    private static void Rayleigh<T>(Workspace work, Slot slot) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            work.Store(slot, i, T.Sqrt(work.Load<T>(Slot.Kept, i) * -2 * Logarithm<T>.Of(work.Load<T>(slot, i)).Value));
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Rotate<T>(Workspace work) where T : struct, ILanes<T>
    {
        for (int i = 0; i < work.Length; i += T.Count)
        {
            T first = work.Load<T>(Slot.Length, i), second = work.Load<T>(Slot.Y, i);
            (T cos, T sin) = Turn(work.Load<T>(Slot.X, i));
            work.Store(Slot.X, i, first * cos);
            work.Store(Slot.Y, i, first * sin);
            work.Store(Slot.Z, i, second * Turn(work.Load<T>(Slot.Z, i)).Cos);
        }
    }

    /// <summary>The cosine and sine of 2π·(u − ½), from those of half the angle.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T Cos, T Sin) Turn<T>(T u) where T : struct, ILanes<T>
    {
        T a = u - 0.5, z = a * a;
        T sin = a * Fits.SinPi(z), twiceSin = sin + sin;
        return (T.Fnma(twiceSin, sin, 1), twiceSin * Fits.CosPi(z));
    }
}
