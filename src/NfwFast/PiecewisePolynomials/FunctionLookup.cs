namespace NfwFast;

/// <summary>A function from its <see cref="FunctionTable"/>. A value depends on nothing but its argument.</summary>
/// <param name="table">It stays where it is during the call.</param>
/// <param name="function">The one that the table holds.</param>
internal readonly unsafe struct FunctionLookup<TFunction>(FunctionTable* table, TFunction function) : IKernel<double>
    where TFunction : struct, ITabulated
{
    private readonly TableForm form = function.Form;

    public double At(double x)
    {
        double held = table->Find(x * FunctionTable.FactorOf(form), function);
        return double.IsNaN(held) ? function.Exactly(x) : Finish<Scalar>(held, form.IsLogarithmic, form.Ceiling).Value;
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], x.Length);
        Span<double> offsets = scratch.Take(), distances = scratch.Take(), held = scratch.Take();
        Locate<Pair<T>>(x, offsets, distances);
        if (Evaluate<T>(offsets, distances, held))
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

    [MethodImpl(Jit.Inline)]
    private static T Finish<T>(T held, bool isLogarithmic, T ceiling) where T : struct, ILanes<T>
    {
        const double LargestExponent = 708;
        return isLogarithmic
            ? Exp<T>.OfMinus(-T.Min(held, LargestExponent)) & (held > -LargestExponent)
            : T.Min(held, ceiling);
    }

    [MethodImpl(Jit.Loop)]
    private void Locate<T>(ReadOnlySpan<double> x, Span<double> offsets, Span<double> distances)
        where T : struct, ILanes<T>
    {
        const double End = 1L << (FunctionTable.LeastExponent + FunctionTable.Octaves);
        var locator = new Locator<T>(FunctionTable.Pieces);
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
    private bool Evaluate<T>(ReadOnlySpan<double> offsets, ReadOnlySpan<double> distances, Span<double> held)
        where T : struct, ILanes<T>
    {
        byte* origin = table->Origin;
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
