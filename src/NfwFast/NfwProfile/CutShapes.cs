namespace NfwFast;

/// <summary>A whole profile for each element of a tile, with the bits that <see cref="FixedShape"/> gives it.</summary>
internal ref struct CutShapes : IShapes
{
    private Span<double> inverseScale, massInside, mass, massLow;
    private ReadOnlySpan<double> inner, outer;

    /// <summary>Applies a function to a tile of profiles that have passed their check.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T, TFunction>(
        in ProfileColumns profiles, ReadOnlySpan<double> x, Rows rows, Span<double> result)
        where T : struct, ILanes<T>
        where TFunction : IProfileFunction
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)], x.Length);
        scoped CutShapes shapes = default;
        shapes.inverseScale = scratch.Take();
        shapes.massInside = scratch.Take();
        shapes.mass = scratch.Take();
        shapes.massLow = scratch.Take();
        profiles.PrefetchNext(rows);
        shapes.outer = profiles.OuterRadius.Read<T, double>(rows, scratch.Take());
        shapes.Scale<T>(
            profiles.Concentration.Read<T, double>(rows, shapes.inverseScale),
            profiles.VirialRadius.Read<T, double>(rows, shapes.mass));

        Span<double> fraction = scratch.Take(), inner = scratch.Take();
        if (profiles.InnerRadius.IsAlways(0))
        {
            shapes.massInside.Clear();
            shapes.inner = shapes.massInside;
            shapes.WeighSpheres<T>(fraction);
        }
        else
        {
            shapes.inner = inner;
            shapes.WeighShells<T>(profiles.InnerRadius.Read<T, double>(rows, inner), inner, fraction);
        }

        TFunction.Apply<T, CutShapes>(shapes, x, result);
    }

    [MethodImpl(Jit.Inline)]
    public readonly Shape<T> At<T>(int index) where T : struct, ILanes<T> => new()
    {
        InverseScale = T.Load(inverseScale, index),
        Inner = T.Load(inner, index),
        Outer = T.Load(outer, index),
        MassInside = T.Load(massInside, index),
        Mass = T.Load(mass, index),
        MassLow = T.Load(massLow, index),
    };

    [MethodImpl(Jit.Loop)]
    private readonly void Scale<T>(scoped ReadOnlySpan<double> concentration, scoped ReadOnlySpan<double> virialRadius)
        where T : struct, ILanes<T>
    {
        Span<double> scales = inverseScale;
        for (int i = 0; i < scales.Length; i += T.Count)
        {
            (T.Load(concentration, i) / T.Load(virialRadius, i)).Store(scales, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private readonly void WeighSpheres<T>(scoped Span<double> fraction) where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            (T.Load(inverseScale, i) * T.Load(outer, i)).Store(mass, i);
        }

        EnclosedMass<Pair<T>>.Within(mass, mass, massLow, fraction);
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            LowPart<T>(fraction, i).Store(massLow, i);
        }
    }

    /// <summary>Takes the steps of <see cref="EnclosedMass{T}.OfShell"/> a tile at a time.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly void WeighShells<T>(
        scoped ReadOnlySpan<double> given, scoped Span<double> innerRadius, scoped Span<double> fraction)
        where T : struct, ILanes<T>
    {
        Span<double> innerFraction = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            T k = T.Load(inverseScale, i), radius = Binary64.Abs(T.Load(given, i));
            T x = k * radius, inverse = 1 / (x + 1);
            radius.Store(innerRadius, i);
            x.Store(massInside, i);
            (x * inverse).Store(innerFraction, i);
            (k * (T.Load(outer, i) - radius) * inverse).Store(mass, i);
        }

        EnclosedMass<Pair<T>>.Within(massInside, massInside, massLow, fraction);
        EnclosedMass<Pair<T>>.Within(mass, mass, massLow, fraction);
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            T.Fma(T.Load(innerFraction, i), T.Load(fraction, i), T.Load(mass, i)).Store(mass, i);
            (T.Equal(T.Load(innerRadius, i), 0) & LowPart<T>(fraction, i)).Store(massLow, i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly T LowPart<T>(scoped ReadOnlySpan<double> fraction, int i) where T : struct, ILanes<T> =>
        Shape<T>.LowPart(T.Load(inverseScale, i), T.Load(outer, i), T.Load(massLow, i), T.Load(fraction, i));
}
