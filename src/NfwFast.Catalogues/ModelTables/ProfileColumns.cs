namespace NfwFast.Catalogues;

/// <summary>The columns of a profile's table that the user picked, each by its number from 1 or by its name.</summary>
internal sealed record ProfileColumns(string Radius, string Value, bool HoldsMasses)
{
    public const string Example = "--profile-columns radius=1,density=2";

    /// <summary>Reads radius=2,density=3 or radius=r,mass=M.</summary>
    public static ProfileColumns Parse(string text)
    {
        string[][] pairs = [.. text.Split(',').Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries))];
        string? Find(string role) =>
            Array.Find(
                pairs, pair => pair is [var key, not ""] && key.Equals(role, StringComparison.OrdinalIgnoreCase))?[1];
        return pairs.Length == 2 && Find("radius") is { } radius && (Find("density") ?? Find("mass")) is { } value
            ? new(radius, value, HoldsMasses: Find("mass") is not null)
            : throw new InvalidDataException(
                $"its columns, {TextSource.Quote(text)}, must give the radius and the density or the mass, as in "
                + $"{Example}.");
    }

    /// <summary>How many of the two are picked by name.</summary>
    public int Named => (IsNumber(Radius) ? 0 : 1) + (IsNumber(Value) ? 0 : 1);

    public bool Names(ColumnName column) => Picks(Radius, column) || Picks(Value, column);

    public (int Radius, int Value) FindIn(ColumnName[] names)
    {
        (int radius, int value) = (Find(Radius, names), Find(Value, names));
        return radius != value ? (radius, value) : throw new InvalidDataException("one column is picked twice.");
    }

    private static bool IsNumber(string pick) => pick.All(char.IsAsciiDigit);

    private static bool Picks(string pick, ColumnName column) =>
        !IsNumber(pick) && (column.Text == pick || (column.Key is not "" && column.Key == ColumnName.KeyOf(pick)));

    private static int Find(string pick, ColumnName[] names)
    {
        if (IsNumber(pick))
        {
            return int.TryParse(pick, out int number) && number >= 1 && number <= names.Length
                ? number - 1
                : throw new InvalidDataException(
                    $"it has no column {pick}; they are numbered from 1 to {names.Length}.");
        }

        int[] exact = [.. names.Index().Where(one => one.Item.Text == pick).Select(one => one.Index)];
        int[] found = exact.Length > 0
            ? exact
            : [.. names.Index().Where(one => Picks(pick, one.Item)).Select(one => one.Index)];
        return found is [var only] ? only : throw new InvalidDataException(
            $"it has {(found is [] ? "no column" : "several columns")} named {TextSource.Quote(pick)}. Pick it by "
            + "its number.");
    }
}
