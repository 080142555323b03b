namespace NfwFast;

/// <summary>A function from its <see cref="FunctionTable"/>. A value depends on nothing but its argument.</summary>
/// <param name="table">It stays where it is during the call.</param>
/// <param name="function">The one that the table holds.</param>
internal readonly unsafe struct FunctionLookup<TFunction>(FunctionTable* table, TFunction function) : IKernel<double>
    where TFunction : struct, ITabulated
{
    private readonly TableForm form = function.Form;

    public double At(double x) => At<double>(x);

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], x.Length);
        Span<double> offsets = scratch.Take(), distances = scratch.Take(), held = scratch.Take();
        Locate<Pair<T>, double>(x, offsets, distances);
        if (Evaluate<T, double>(offsets, distances, held))
        {
            Finish<Pair<T>>(held, result);
            return;
        }

        Span<double> values = distances;
        Finish<Pair<T>>(held, values);
        for (int i = 0; i < rows.Count; i++)
        {
            result[i] = double.IsNaN(held[i]) ? At(x[i]) : values[i];
        }
    }

    /// <summary>For a table of floats, whose form has no logarithm and no ceiling. The two tiles must differ.</summary>
    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Span<float> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 1)], x.Length);
        Span<float> offsets = scratch.Take<float>(), distances = result;
        Locate<T, float>(x, offsets, distances);
        bool areCovered = Evaluate<T, float>(offsets, distances, result);
        for (int i = 0; !areCovered && i < x.Length; i++)
        {
            result[i] = float.IsNaN(result[i]) ? (float)At<float>(x[i]) : result[i];
        }
    }

    private double At<TReal>(double x) where TReal : unmanaged
    {
        double held = table->Find<TFunction, TReal>(x * FunctionTable.FactorOf(form), function);
        return double.IsNaN(held) ? function.Exactly(x) : Finish<Scalar>(held, form.IsLogarithmic, form.Ceiling).Value;
    }

    [MethodImpl(Jit.Inline)]
    private static T Finish<T>(T held, bool isLogarithmic, T ceiling) where T : struct, ILanes<T>
    {
        const double LargestExponent = 708;
        return isLogarithmic
            ? Exp<T>.OfMinus(-T.Min(held, LargestExponent)) & (held > -LargestExponent)
            : T.Min(held, ceiling);
    }

    [MethodImpl(Jit.Loop)]
    private void Locate<T, TReal>(ReadOnlySpan<TReal> x, Span<TReal> offsets, Span<TReal> distances)
        where T : struct, ILanes<T>
    {
        const double End = 1L << (FunctionTable.LeastExponent + FunctionTable.Octaves);
        var locator = new Locator<T>(FunctionTable.PiecesOf<TReal>());
        T factor = FunctionTable.FactorOf(form);
        for (int i = 0; i < x.Length; i += T.Count)
        {
            T scaled = T.Load(x, i) * factor, start = locator.Start(scaled & (scaled < End));
            locator.Offset(start).Store(offsets, i);
            (scaled - start).Store(distances, i);
        }
    }

    /// <summary>Returns whether every argument had a row.</summary>
    [MethodImpl(Jit.Loop)]
    private bool Evaluate<T, TReal>(ReadOnlySpan<TReal> offsets, ReadOnlySpan<TReal> distances, Span<TReal> held)
        where T : struct, ILanes<T>
        where TReal : unmanaged
    {
        byte* origin = table->Origin<TReal>();
        T sum = 0;
        for (int i = 0; i < held.Length; i += T.Count)
        {
            T value = Pieces.Evaluate(origin, offsets, i, T.Load(distances, i));
            value.Store(held, i);
            sum += value;
        }

        return T.All(T.Equal(sum, sum));
    }

    [MethodImpl(Jit.Loop)]
    private void Finish<T>(ReadOnlySpan<double> held, Span<double> values) where T : struct, ILanes<T>
    {
        (bool isLogarithmic, T ceiling) = (form.IsLogarithmic, form.Ceiling);
        for (int i = 0; i < held.Length; i += T.Count)
        {
            Finish(T.Load(held, i), isLogarithmic, ceiling).Store(values, i);
        }
    }
}
