namespace NfwFast;

/// <summary>A quick test, which passes no bad profile, and every one that a real halo has in a usual unit.</summary>
internal static class UsualProfiles
{
    public static bool Holds(in ProfileColumns profiles, Rows rows) =>
        profiles.Concentration.IsWithin(rows, 1e-9, 1e9)
        && profiles.VirialRadius.IsWithin(rows, 1e-20, 1e29)
        && (!profiles.HasCuts || CutsAreUsual(profiles, rows));

    private static bool CutsAreUsual(in ProfileColumns profiles, Rows rows)
    {
        var check = new CutCheck(profiles, rows.First);
        Driver.RunRange(ref check, 0, rows.Count, LaneOptions.Preferred);
        return check.Passes;
    }

    /// <summary>Whether the cuts are in order, and the outer one within a factor of 1e6 of the virial radius.</summary>
    private struct CutCheck(ProfileColumns profiles, long firstRow) : IJob
    {
        public bool Passes { get; private set; }

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int first, int count) where T : struct, ILanes<T>
        {
            var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)]);
            Span<double> virialTile = scratch.Take(), innerTile = scratch.Take(), outerTile = scratch.Take();
            Passes = true;
            foreach ((int at, int length) in Tile.Cut(first, count))
            {
                var rows = new Rows(firstRow + at, length);
                ReadOnlySpan<double> virials = profiles.VirialRadius.Read<T, double>(rows, virialTile);
                ReadOnlySpan<double> inners = profiles.InnerRadius.Read<T, double>(rows, innerTile);
                ReadOnlySpan<double> outers = profiles.OuterRadius.Read<T, double>(rows, outerTile);
                innerTile[length..].Clear(); // keeps the padding's cuts in order
                T all = T.FromBits(ulong.MaxValue);
                for (int i = 0; i < virials.Length; i += T.Count)
                {
                    T virial = T.Load(virials, i), inner = T.Load(inners, i), outer = T.Load(outers, i);
                    all &= (inner >= 0) & (inner < outer) & (outer >= virial * 1e-6) & (outer <= virial * 1e6);
                }

                Passes &= T.All(all);
            }
        }
    }
}
