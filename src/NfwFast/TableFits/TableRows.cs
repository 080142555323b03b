namespace NfwFast;

/// <summary>A caller's table of densities or enclosed masses, whose radii may rise or fall.</summary>
/// <param name="radii">In any one unit.</param>
/// <param name="values">One for each radius.</param>
/// <param name="areMasses">Whether the values are enclosed masses.</param>
/// <param name="workspace"><see cref="WorkspacePerRow"/> doubles for each row.</param>
internal readonly ref struct TableRows(
    ReadOnlySpan<double> radii, ReadOnlySpan<double> values, bool areMasses, Span<double> workspace)
{
    public const int Most = 100_000, WorkspacePerRow = TableShells.WorkspacePerRow + 3;

    public readonly Span<double> Workspace = workspace;
    private readonly ReadOnlySpan<double> radii = radii, values = values;

    public int Count => radii.Length;

    public bool AreMasses => areMasses;

    public string ValuesName => areMasses ? "masses" : "densities";

    public static Refusal? CheckCount(long rows) => Refusal.Outside(rows, 2, Most, nameof(rows), "from 2 to 100,000");

    /// <summary>The caller's index of the row that is i-th from the centre.</summary>
    public int Index(int i) => radii[^1] < radii[0] ? Count - 1 - i : i;

    public double Radius(int i) => radii[Index(i)];

    public double Value(int i) => values[Index(i)];

    /// <summary>Whether the rows are densities at the centres of equal bins that start from radius 0.</summary>
    public bool AreBinCentres()
    {
        double width = Radius(Count - 1) / (Count - 0.5);
        bool areCentres = !areMasses;
        for (int i = 0; i < Count && areCentres; i++)
        {
            areCentres = Math.Abs((Radius(i) / ((i + 0.5) * width)) - 1) < 5e-3;
        }

        return areCentres;
    }

    public Refusal? Check()
    {
        for (int i = 0; i < Count; i++)
        {
            if (CheckRow(i) is { } refusal)
            {
                return refusal with { Index = Index(i) };
            }
        }

        return null;
    }

    private Refusal? CheckRow(int i)
    {
        const string InOrder = "in rising or in falling order throughout";
        const string Rising = "at least the mass at each smaller radius, since an enclosed mass cannot fall";
        double radius = Radius(i), value = Value(i);
        return (radius == 0 ? null : Refusal.Outside(radius, 1e-60, 1e60, nameof(radii), "0, or from 1e-60 to 1e60"))
            ?? Refusal.Outside(value, 0, double.MaxValue, ValuesName, "finite and not negative")
            ?? (i > 0 && radius < Radius(i - 1) ? new(nameof(radii), InOrder, radius)
                : areMasses && i > 0 && value < Value(i - 1) ? new(ValuesName, Rising, value)
                : areMasses && radius == 0 && value > 0 ? new(ValuesName, "0 at the centre, with no point mass", value)
                : null);
    }
}
