namespace NfwFast;

/// <summary>
/// <see cref="Quantile"/>'s Lambert form in floats. The polynomial for u = ln(1 + x) is good enough with no Halley
/// step: u = m + s·P(s), where s = √m. The radius is then rs·(eᵘ − 1).
/// </summary>
/// <remarks>
/// WORST
/// </remarks>
internal readonly struct Lambert32<TProfiles>(ProfileColumns profiles, RoundedHalley<TProfiles> halley)
    : IKernel<float>
    where TProfiles : struct, IProfiles
{
    /// <summary>Below this, the mass of the smallest reach could underflow.</summary>
    private const double LeastFraction = 1e-20;

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<float> x, Rows rows, Span<float> result) where T : struct, ILanes<T>
    {
        scoped var shapes = new Shapes32(new(stackalloc double[Scratch.For(Shapes32.Tiles)], x.Length));
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 2)], x.Length);
        Span<float> work = scratch.Take<float>(), power = scratch.Take<float>();
        shapes.Fill<T>(profiles, rows);
        bool areServed = RootPass<T>(shapes, x, work);
        OnePlusWPass<Pair<T>>(work);
        ReducePass<T>(shapes, x, work, power);
        RadiusPass<T>(shapes, work, power, areServed ? result : work);
        if (!areServed)
        {
            for (int i = 0; i < x.Length; i += T.Count)
            {
                T.Select(IsServed(shapes, i, T.Load(x, i)), T.Load(work, i), double.NaN).Store(work, i);
            }

            halley.Mend<T>(x, rows, work, result);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T IsServed<T>(in Shapes32 shapes, int i, T p) where T : struct, ILanes<T> =>
        (T.Fnma(p, p, p) >= LeastFraction) & (shapes.ScaleRadius<T>(i) > 0);

    /// <summary>Finds s, and returns whether floats serve every element.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool RootPass<T>(in Shapes32 given, ReadOnlySpan<float> fractions, Span<float> s)
        where T : struct, ILanes<T>
    {
        Shapes32 shapes = given;
        T all = T.FromBits(ulong.MaxValue);
        for (int i = 0; i < s.Length; i += T.Count)
        {
            T p = T.Load(fractions, i);
            all &= IsServed(shapes, i, p);
            T.Sqrt(shapes.CoarseMass(i, p) + shapes.FineMass(i, p)).Store(s, i);
        }

        return T.All(all);
    }

    [MethodImpl(Jit.Loop)]
    private static void OnePlusWPass<T>(Span<float> sThenOnePlusW) where T : struct, ILanes<T>
    {
        for (int i = 0; i < sThenOnePlusW.Length; i += T.Count)
        {
            T s = T.Load(sThenOnePlusW, i);
            (s * Minimax.OnePlusW32(s)).Store(sThenOnePlusW, i);
        }
    }

    /// <summary>u = k·ln 2 + r. The large terms of r cancel first, so u itself is never rounded.</summary>
    [MethodImpl(Jit.Loop)]
    private static void ReducePass<T>(
        in Shapes32 given, ReadOnlySpan<float> fractions, Span<float> onePlusWThenR, Span<float> powers)
        where T : struct, ILanes<T>
    {
        Shapes32 shapes = given;
        for (int i = 0; i < powers.Length; i += T.Count)
        {
            T p = T.Load(fractions, i), small = shapes.FineMass(i, p) + T.Load(onePlusWThenR, i);
            T shifted = T.Fma(shapes.CoarseMass(i, p) + small, Binary64.Log2E, Binary32.Shifter);
            T k = shifted - Binary32.Shifter;
            T r = shapes.CoarseMass(i, p, k * -Binary32.Ln2High) + T.Fnma(k, Binary32.Ln2Low, small);
            r.Store(onePlusWThenR, i);
            (shifted << Binary32.MantissaBits).Store(powers, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void RadiusPass<T>(
        in Shapes32 given, ReadOnlySpan<float> rs, ReadOnlySpan<float> powers, Span<float> radii)
        where T : struct, ILanes<T>
    {
        Shapes32 shapes = given;
        for (int i = 0; i < rs.Length; i += T.Count)
        {
            T r = T.Load(rs, i), power = T.Load(powers, i);
            T x = T.Fma(power, T.Fma(r * r, Minimax.ExpTail32(r), r), power - 1);
            shapes.Clamp(i, x * shapes.ScaleRadius<T>(i)).Store(radii, i);
        }
    }
}
