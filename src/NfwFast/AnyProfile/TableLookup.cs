namespace NfwFast;

/// <summary>
/// The quantile of a profile, from its <see cref="QuantileTable"/> or, where a row is NaN, its panels.
/// </summary>
/// <param name="model">It stays where it is during the call.</param>
/// <param name="fractions">The caller's own, if there are any.</param>
internal readonly unsafe struct TableLookup<TReal>(ProfileModel* model, Column fractions) : IKernel<TReal>
    where TReal : unmanaged
{
    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<TReal> x, Rows rows, Span<TReal> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], x.Length);
        Span<TReal> offsets = scratch.Take<TReal>(), distances = scratch.Take<TReal>(), spare = scratch.Take<TReal>();
        bool isRounded = T.IsSingle && fractions.IsGiven && !fractions.IsSingle;
        Span<TReal> radii = isRounded || x.Overlaps(result) ? spare : result;
        ReadOnlySpan<TReal> ordinary = fractions.IsGiven ? Fractions.KeepOrdinary<T, TReal>(x, distances) : x;

        // With the usual pieces as a constant, the shifts take fewer instructions.
        if (model->Table.Pieces == QuantileTable.UsualPieces)
        {
            Locate<Pair<T>, UsualPieces>(ordinary, offsets, distances);
        }
        else
        {
            Locate<T, AnyPieces>(ordinary, offsets, distances);
        }

        bool areCovered = Evaluate<T>(offsets, distances, radii);
        if (model->Table.NeedsFinish)
        {
            Finish<T>(radii);
        }

        if (!areCovered)
        {
            FixUp(x, offsets, radii);
        }

        if (isRounded)
        {
            // A float near 1 has lost the digits that the outskirts depend on, so such a double takes the other table.
            for (int i = 0; i < rows.Count; i++)
            {
                radii[i] = Precision.ToDouble(x[i]) == fractions[rows.First + i]
                    ? radii[i]
                    : Precision.To<TReal>(double.NaN);
            }

            new Fallback<TableLookup<double>, TReal>(new(model, fractions), fractions).FixUp<T>(x, rows, radii, result);
        }
        else if (radii != result)
        {
            radii.CopyTo(result);
        }
    }

    /// <summary>The distances may replace the fractions.</summary>
    [MethodImpl(Jit.Loop)]
    private void Locate<T, TPieces>(ReadOnlySpan<TReal> ordinary, Span<TReal> offsets, Span<TReal> distances)
        where T : struct, ILanes<T>
    {
        var locator =
            new Locator<T>(typeof(TPieces) == typeof(UsualPieces) ? QuantileTable.UsualPieces : model->Table.Pieces);
        for (int i = 0; i < ordinary.Length; i += T.Count)
        {
            T p = T.Load(ordinary, i), outside = 1 - p, fraction = T.Min(p, outside), start = locator.Start(fraction);
            (locator.Offset(start) | ((outside < p) & Locator<T>.NextRow)).Store(offsets, i);
            (fraction - start).Store(distances, i);
        }
    }

    /// <summary>Returns whether the table covered every fraction.</summary>
    [MethodImpl(Jit.Loop)]
    private bool Evaluate<T>(ReadOnlySpan<TReal> offsets, ReadOnlySpan<TReal> distances, Span<TReal> radii)
        where T : struct, ILanes<T>
    {
        byte* table = model->Table.Origin<TReal>();
        T sum = 0;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T radius = Pieces.Evaluate(table, offsets, i, T.Load(distances, i));
            radius.Store(radii, i);
            sum += radius;
        }

        return T.All(T.Equal(sum, sum));
    }

    [MethodImpl(Jit.Loop)]
    private void Finish<T>(Span<TReal> radii) where T : struct, ILanes<T>
    {
        T unit = model->Table.Unit, least = model->Minimum, most = model->Maximum;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T.Min(T.Max(T.Load(radii, i) * unit, least), most).Store(radii, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void FixUp(ReadOnlySpan<TReal> p, ReadOnlySpan<TReal> offsets, Span<TReal> radii)
    {
        byte* table = model->Table.Origin<TReal>();
        for (int i = 0; i < radii.Length; i++)
        {
            if (double.IsNaN(Precision.ToDouble(Memory.ReadRow<TReal, TReal>(table, offsets, i, lane: 0))))
            {
                radii[i] = Precision.To<TReal>(model->RadiusOf(Precision.ToDouble(p[i])));
            }
        }
    }

    private struct UsualPieces;

    private struct AnyPieces;
}

/// <summary>The one place where a profile's <see cref="QuantileMethod"/> becomes a kernel.</summary>
internal readonly unsafe struct ProfileMethod(ProfileModel* model, QuantileMethod method) : IKernelChoice
{
    [MethodImpl(Jit.Inline)]
    public void Choose<TUse>(in TUse use) where TUse : struct, IKernelUse
    {
        if (method == QuantileMethod.Table32)
        {
            Unsafe.AsRef(in use).InSingles(new TableLookup<float>(model, use.Arguments));
        }
        else
        {
            Unsafe.AsRef(in use).InDoubles(new TableLookup<double>(model, use.Arguments));
        }
    }
}
