namespace NfwFast;

/// <summary>One concentration for each element of a tile, with radii from 0 to 1.</summary>
internal readonly ref struct VaryingShapes : IShapes
{
    private readonly ReadOnlySpan<double> concentration, mass, massLow;

    [MethodImpl(Jit.Inline)]
    public VaryingShapes(ReadOnlySpan<double> concentration, ReadOnlySpan<double> mass, ReadOnlySpan<double> massLow)
    {
        this.concentration = concentration;
        this.mass = mass;
        this.massLow = massLow;
    }

    /// <summary>Applies a function to a tile in which each element has its own concentration.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Apply<T, TFunction>(
        ReadOnlySpan<double> x, ReadOnlySpan<double> concentration, Span<double> result)
        where T : struct, ILanes<T>
        where TFunction : IProfileFunction
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)]);
        Span<double> valid = scratch.Take(), mass = scratch.Take(), massLow = scratch.Take();
        FindMasses<Pair<T>>(concentration, valid, mass, massLow);
        TFunction.Apply<T, VaryingShapes>(new(valid, mass, massLow), x, result);
    }

    [MethodImpl(Jit.Inline)]
    public Shape<T> At<T>(int index) where T : struct, ILanes<T> => new()
    {
        InverseScale = T.Load(concentration, index),
        Inner = 0,
        Outer = 1,
        MassInside = 0,
        Mass = T.Load(mass, index),
        MassLow = T.Load(massLow, index),
    };

    [MethodImpl(Jit.Loop)]
    private static void FindMasses<T>(
        ReadOnlySpan<double> concentration, Span<double> valid, Span<double> mass, Span<double> massLow)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < concentration.Length; i += T.Count)
        {
            T c = T.Load(concentration, i);
            T.Select((c >= FixedShape.MinRatio) & (c <= FixedShape.MaxRatio), c, double.NaN).Store(valid, i);
            var within = EnclosedMass<T>.Within(c);
            within.High.Store(mass, i);
            within.Low.Store(massLow, i);
        }
    }
}
