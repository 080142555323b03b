namespace NfwFast;

/// <summary>A profile for each element. It is C's nfwfast_profiles after its size.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct ProfileColumns(
    Column concentration, Column virialRadius, Column innerRadius, Column outerRadius)
    : IProfiles, IDefaults<ProfileColumns>
{
    public readonly Column Concentration = concentration, VirialRadius = virialRadius;
    public readonly Column InnerRadius = innerRadius, OuterRadius = outerRadius;

    public static ProfileColumns Defaults => default;

    /// <summary>The same, with the default of each radius that is not given.</summary>
    public ProfileColumns Completed
    {
        get
        {
            var constants = (double*)Unsafe.AsPointer(in ZeroAndOne[0]);
            Column virial = VirialRadius.IsGiven ? VirialRadius : Column.Constant(constants + 1);
            Column inner = InnerRadius.IsGiven ? InnerRadius : Column.Constant(constants);
            return new(Concentration, virial, inner, OuterRadius.IsGiven ? OuterRadius : virial);
        }
    }

    public ProfileColumns Columns => this;

    public bool IsOne =>
        Concentration.IsConstant && VirialRadius.IsConstant && InnerRadius.IsConstant && OuterRadius.IsConstant;

    public bool HasCuts => !InnerRadius.IsAlways(0) || !OuterRadius.IsSameAs(VirialRadius);

    /// <summary>These are part of the program's image, so they never move.</summary>
    private static ReadOnlySpan<double> ZeroAndOne => [0, 1];

    /// <summary>Radii from 0 to 1. Only these may skip <see cref="ProfileCheck"/>: a bad one then gives NaN.</summary>
    public static ProfileColumns OfConcentrations(double* values) =>
        new ProfileColumns(Column.Of(values), default, default, default).Completed;

    /// <summary>Starts to fetch the next tile. The CPU alone does not keep up with several columns.</summary>
    [MethodImpl(Jit.Loop)]
    public void PrefetchNext(Rows rows)
    {
        const int DoublesInLine = 8;
        for (long row = rows.First + rows.Count, end = row + rows.Count; row < end; row += DoublesInLine)
        {
            Concentration.Prefetch(row);
            VirialRadius.Prefetch(row);
            InnerRadius.Prefetch(row);
            OuterRadius.Prefetch(row);
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Apply<T, TFunction>(ReadOnlySpan<double> x, Rows rows, Span<double> result)
        where T : struct, ILanes<T>
        where TFunction : IProfileFunction
    {
        if (HasCuts || !VirialRadius.IsAlways(1))
        {
            CutShapes.Apply<T, TFunction>(this, x, rows, result);
            return;
        }

        Span<double> spare = new Scratch(stackalloc double[Scratch.For(tiles: 1)]).Take();
        VaryingShapes.Apply<T, TFunction>(x, Concentration.Read<T, double>(rows, spare), result);
    }
}
