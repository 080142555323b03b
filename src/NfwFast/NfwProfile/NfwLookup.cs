namespace NfwFast;

/// <summary>
/// The quantile of any NFW profiles from the two <see cref="NfwTables{TReal}"/>: r = outer·x(p·M(X))/X, where
/// X is the outer radius in scale radii. An element that the tables do not cover is given a mass of 0, and then
/// the Halley method's result.
/// </summary>
internal readonly unsafe struct NfwLookup<TProfiles, TReal>(TProfiles profiles, Column fractions) : IKernel<TReal>
    where TProfiles : struct, IProfiles
    where TReal : unmanaged
{
    /// <summary>Between this and the least x, no ratio of a profile's radii leaves the range of floats.</summary>
    private const double MostConcentration = 1e6;

    private readonly ProfileColumns columns = profiles.Columns;
    private readonly Fallback<ProfileKernel<Quantile, TProfiles>, TReal> halley = new(new(profiles), fractions);

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<TReal> x, Rows rows, Span<TReal> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 8)], x.Length);
        var places = new Places(scratch.Take<TReal>(), scratch.Take<TReal>());
        Span<TReal> mass = scratch.Take<TReal>(), spare = scratch.Take<TReal>();
        var outer = TileValues<TReal>.Read<T>(columns.OuterRadius, rows, scratch.Take<TReal>());
        TileValues<TReal> outerX = OuterXOf<T>(outer, rows, scratch.Take<TReal>(), spare);
        ReadOnlySpan<TReal> p = halley.TakesUniforms ? x : Fractions.KeepOrdinary<T, TReal>(x, spare);
        scoped TileValues<TReal> inner = default;
        bool areCovered;
        if (!columns.InnerRadius.IsAlways(0))
        {
            Span<TReal> massInside = scratch.Take<TReal>();
            inner = TileValues<TReal>.Read<T>(columns.InnerRadius, rows, scratch.Take<TReal>());
            TileValues<TReal> inside =
                FindMasses<T>(InScaleRadii<T>(inner, outer, outerX, massInside), places, massInside);
            areCovered = LocateInShells<T>(p, FindMasses<T>(outerX, places, mass), inside, inner, places);
        }
        else if (outerX.IsConstant)
        {
            areCovered = LocateInSpheres<T, OneOuterX>(p, FindMasses<T>(outerX, places, mass).Span, places);
        }
        else
        {
            LocateOuterXs<Pair<T>>(outerX.Span, places.Offsets, places.Distances);
            areCovered = LocateInSpheres<T, OwnReaches>(p, oneMass: [], places);
        }

        Span<TReal> radii = areCovered ? result : mass;
        FindRadii<T>(places, outerX, outer, radii);
        if (!inner.Span.IsEmpty)
        {
            KeepOutside<T>(inner, radii);
        }

        if (!areCovered)
        {
            MarkUncovered<T>(places.Offsets, radii);
            halley.FixUp<T>(x, rows, radii, result);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static TileValues<TReal> InScaleRadii<T>(
        scoped TileValues<TReal> radius, scoped TileValues<TReal> outer, scoped TileValues<TReal> outerX,
        Span<TReal> tile)
        where T : struct, ILanes<T>
    {
        bool isConstant = radius.IsConstant && outer.IsConstant && outerX.IsConstant;
        tile = isConstant ? tile[..Pair<T>.Count] : tile;
        for (int i = 0; i < tile.Length; i += T.Count)
        {
            (radius.At<T>(i) / outer.At<T>(i) * outerX.At<T>(i)).Store(tile, i);
        }

        return new(tile, isConstant);
    }

    /// <summary>M(x), or 0 for an x that the table lacks. The masses may replace x.</summary>
    [MethodImpl(Jit.Inline)]
    private static TileValues<TReal> FindMasses<T>(scoped TileValues<TReal> x, scoped Places places, Span<TReal> masses)
        where T : struct, ILanes<T>
    {
        masses = masses[..x.Span.Length];
        LocateOuterXs<Pair<T>>(x.Span, places.Offsets, places.Distances);
        FindMasses<T>(places.Offsets, places.Distances, masses);
        return new(masses, x.IsConstant);
    }

    [MethodImpl(Jit.Loop)]
    private static void LocateOuterXs<T>(ReadOnlySpan<TReal> outerXs, Span<TReal> offsets, Span<TReal> distances)
        where T : struct, ILanes<T>
    {
        var locator = new Locator<T>(NfwTables<TReal>.OfX);
        T most = NfwTables<TReal>.MostX;
        for (int i = 0; i < outerXs.Length; i += T.Count)
        {
            T outerX = T.Load(outerXs, i), x = outerX & (outerX <= most), start = locator.Start(x);
            locator.Offset(start).Store(offsets, i);
            (x - start).Store(distances, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void FindMasses<T>(ReadOnlySpan<TReal> offsets, ReadOnlySpan<TReal> distances, Span<TReal> masses)
        where T : struct, ILanes<T>
    {
        byte* table = NfwTables<TReal>.Masses;
        for (int i = 0; i < masses.Length; i += T.Count)
        {
            Pieces.Evaluate(table, offsets, i, T.Load(distances, i)).Store(masses, i);
        }
    }

    /// <summary>
    /// Finds the piece of the mass that each fraction encloses, and returns whether the table has them all. The radius
    /// magnifies the mass's absolute error, so the distance into the piece comes from the unrounded product. With a
    /// X for each element, the places are first those of the Xs.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static bool LocateInSpheres<T, TOuterX>(
        ReadOnlySpan<TReal> fractions, ReadOnlySpan<TReal> oneMass, Places places)
        where T : struct, ILanes<T>
    {
        var locator = new Locator<T>(NfwTables<TReal>.OfMass);
        Span<TReal> offsets = places.Offsets, distances = places.Distances;
        byte* masses = NfwTables<TReal>.Masses;
        T least = 1;
        for (int i = 0; i < fractions.Length; i += T.Count)
        {
            T whole = typeof(TOuterX) == typeof(OneOuterX)
                ? T.Load(oneMass, 0)
                : Pieces.Evaluate<T, TReal>(masses, offsets, i, T.Load(distances, i));
            T p = T.Load(fractions, i), mass = p * whole, start = locator.Start(mass);
            locator.Offset(start).Store(offsets, i);
            T.Fma(p, whole, -start).Store(distances, i);
            least = T.Min(least, mass);
        }

        return T.All(least >= NfwTables<TReal>.LeastMass);
    }

    /// <summary>The same with an inner radius. One of 0 gives a sphere's bits.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool LocateInShells<T>(
        ReadOnlySpan<TReal> fractions, TileValues<TReal> within, TileValues<TReal> inside, TileValues<TReal> inner,
        Places places) where T : struct, ILanes<T>
    {
        var locator = new Locator<T>(NfwTables<TReal>.OfMass);
        T least = 1;
        for (int i = 0; i < fractions.Length; i += T.Count)
        {
            T p = T.Load(fractions, i), outerMass = within.At<T>(i), innerMass = inside.At<T>(i);
            T isCovered = (p > 0) & (outerMass > 0) & ((innerMass > 0) | T.Equal(inner.At<T>(i), 0));
            T mass = isCovered & T.Fma(p, outerMass - innerMass, innerMass), start = locator.Start(mass);

            // m = (1 − p)·M(inner) + p·M(outer). The piece's start comes off first, so the partial sums stay small.
            T distance = T.Fma(p, outerMass - start, T.Fnma(p, innerMass - start, innerMass - start));
            T.Select(innerMass > 0, distance, T.Fma(p, outerMass, -start)).Store(places.Distances, i);
            locator.Offset(start).Store(places.Offsets, i);
            least = T.Min(least, mass);
        }

        return T.All(least >= NfwTables<TReal>.LeastMass);
    }

    [MethodImpl(Jit.Loop)]
    private static void FindRadii<T>(
        Places places, TileValues<TReal> outerX, TileValues<TReal> outer, Span<TReal> radii)
        where T : struct, ILanes<T>
    {
        byte* table = NfwTables<TReal>.Radii;
        ReadOnlySpan<TReal> offsets = places.Offsets, distances = places.Distances;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T x = Pieces.Evaluate(table, offsets, i, T.Load(distances, i));
            (T.Min(x / outerX.At<T>(i), 1) * outer.At<T>(i)).Store(radii, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void KeepOutside<T>(TileValues<TReal> inner, Span<TReal> radii) where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T.Max(T.Load(radii, i), inner.At<T>(i)).Store(radii, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void MarkUncovered<T>(ReadOnlySpan<TReal> offsets, Span<TReal> radii) where T : struct, ILanes<T>
    {
        var locator = new Locator<T>(NfwTables<TReal>.OfMass);
        T belowTable = locator.Offset(locator.Start(0));
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            // Setting the bits of 1 turns a difference of offsets into an ordinary number.
            T isUnserved = T.Equal((T.Load(offsets, i) ^ belowTable) | 1.0, 1);
            T.Select(isUnserved, double.NaN, T.Load(radii, i)).Store(radii, i);
        }
    }

    /// <summary>The outer radius in scale radii, or 0 if the concentration is too extreme.</summary>
    [MethodImpl(Jit.Loop)]
    private TileValues<TReal> OuterXOf<T>(
        scoped TileValues<TReal> outer, Rows rows, Span<TReal> tile, Span<TReal> spare)
        where T : struct, ILanes<T>
    {
        if (columns.OuterRadius.IsSameAs(columns.VirialRadius))
        {
            return TileValues<TReal>.Read<T>(columns.Concentration, rows, tile);
        }

        var concentration = TileValues<TReal>.Read<T>(columns.Concentration, rows, spare);
        var virial = TileValues<TReal>.Read<T>(columns.VirialRadius, rows, tile);
        bool isConstant = concentration.IsConstant && virial.IsConstant && outer.IsConstant;
        tile = isConstant ? tile[..Pair<T>.Count] : tile;

        // It goes backwards, so that a constant virial radius in the tile is overwritten last.
        for (int i = tile.Length - T.Count; i >= 0; i -= T.Count)
        {
            T c = concentration.At<T>(i), isUsual = (c >= NfwTables<TReal>.LeastX) & (c <= MostConcentration);
            (isUsual & (outer.At<T>(i) / virial.At<T>(i) * c)).Store(tile, i);
        }

        return new(tile, isConstant);
    }

    /// <summary>
    /// For each element of a tile, the offset of its piece's row, and how far into the piece it lies.
    /// </summary>
    private readonly ref struct Places(Span<TReal> offsets, Span<TReal> distances)
    {
        public readonly Span<TReal> Offsets = offsets, Distances = distances;
    }

    private struct OneOuterX;

    private struct OwnReaches;
}
