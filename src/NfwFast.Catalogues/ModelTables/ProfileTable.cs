namespace NfwFast.Catalogues;

/// <summary>
/// A file of radii with densities or enclosed masses. Its values are kept in its own units, but linear.
/// </summary>
internal sealed class ProfileTable
{
    private const string ColumnAdvice = "Put a header of 'radius' and of 'density' or 'mass' above the rows, or pick "
        + $"them as in {ProfileColumns.Example}";

    /// <summary>The library's own limit, which is met here before a huge file is read whole.</summary>
    private const int MostRows = 100_000;

    private readonly List<double> radii = [], values = [];
    private readonly List<long> lines = [];

    /// <summary>The comments and the titles.</summary>
    private readonly List<string> remarks;
    private readonly (ProfileUnit Radius, ProfileUnit Value)? units;

    private ProfileTable(string name, TextCatalogue text, ProfileColumns? picked, string? statedUnits)
    {
        (Preamble preamble, ColumnName[] names) = (text.Preamble, text.Header.Names);
        (Name, HasHeader, IsPicked) = (name, preamble.HasHeader, picked is not null);
        remarks = preamble.LinesAbove.FindAll(line => line != preamble.HeaderLine);
        units = statedUnits is null ? null : ProfileUnit.ParsePair(statedUnits);
        (int radius, int value) = picked?.FindIn(names) ?? (HasHeader ? FindColumns(names) : TakeTwoColumns(preamble));
        (RadiusColumn, ValueColumn) = (WithoutArgument(names[radius]), WithoutArgument(names[value]));
        HoldsMasses = picked?.HoldsMasses ?? ProfileTableKind.RoleOf(ValueColumn) is ProfileTableKind.Mass;
        RequireAgreement(isOnlyValue: names.Length == 2);
        foreach (TextRows row in text.EachRow())
        {
            string? fault = row.WidthFault(names.Length)
                ?? (lines.Count < MostRows ? null : $"a table can have at most {MostRows:N0} rows");
            if (fault is not null)
            {
                throw new InvalidDataException($"line {row.Line}: {fault}.");
            }

            radii.Add(Number(row, radius, units?.Radius));
            values.Add(Number(row, value, units?.Value));
            lines.Add(row.Line);
        }
    }

    public string Name { get; }

    /// <summary>Without one, the two columns are taken as radii and densities, unless they were picked.</summary>
    public bool HasHeader { get; }

    public bool IsPicked { get; }

    public bool HoldsMasses { get; }

    public ColumnName RadiusColumn { get; }

    public ColumnName ValueColumn { get; }

    /// <summary>Whether the header gives the radii a unit of length.</summary>
    public bool HasRadiusUnit => RadiusColumn.UnitText is { } text && UnitParser.Parse(text) is not null;

    public int Rows => lines.Count;

    private Dimension ValueDimension => HoldsMasses ? Dimension.Mass : Dimension.Density;

    /// <param name="input">The file.</param>
    /// <param name="decimalMark">The mark, if the user gave it.</param>
    /// <param name="columns">The columns, if the user picked them.</param>
    /// <param name="units">Their two units, if the user stated them.</param>
    public static ProfileTable Read(
        CatalogueInput input, char? decimalMark, string? columns = null, string? units = null)
    {
        ProfileColumns? picked = columns is null ? null : Naming(input.Name, () => ProfileColumns.Parse(columns));
        return TextCatalogue.ReadWhole(
            input, new ProfileTableKind(picked), decimalMark, text =>
                new ProfileTable(input.Name, text, picked, units));
    }

    /// <summary>Fits the rows after converting their units.</summary>
    public RadialProfile FitInKpcAndMsun(ProfileOptions options) => Fit(options, FactorsToKpcAndMsun());

    /// <summary>Fits the rows in their own units.</summary>
    public RadialProfile Fit(ProfileOptions options) => Fit(options, (1, 1));

    /// <summary>The rows in kpc and Msun/kpc³. Masses give the mean density between each two rows.</summary>
    public IEnumerable<(double Radius, double Density)> DensitiesInKpcAndMsun()
    {
        (double length, double factor) = FactorsToKpcAndMsun();
        (double Radius, double Value)[] rows =
            [.. radii.Zip(values, (radius, value) => (radius * length, value * factor))];
        return !HoldsMasses ? rows : rows.Zip(rows.Skip(1), (one, next) => (Math.Sqrt(one.Radius * next.Radius),
            (next.Value - one.Value) / (4 * Math.PI / 3 * (Math.Pow(next.Radius, 3) - Math.Pow(one.Radius, 3)))));
    }

    private static TResult Naming<TResult>(string file, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{file}: {error.Message}", error);
        }
    }

    /// <summary>The brackets of M(&lt;r) and rho(r) hold no unit.</summary>
    private static ColumnName WithoutArgument(ColumnName column) =>
        column.UnitText is "r" or "R" or ['<' or '≤', ..] ? column with { UnitText = null } : column;

    /// <summary>Of a table that has both, the densities are taken.</summary>
    private static (int Radius, int Value) FindColumns(ColumnName[] names)
    {
        int? Find(string role) => names.Index().Where(one => ProfileTableKind.RoleOf(one.Item) == role).ToArray() switch
        {
            [] => null,
            [var only] => only.Index,
            _ => throw new InvalidDataException(
                $"it has two columns for the {role}. Keep one, or pick them as in {ProfileColumns.Example}."),
        };

        int? radius = Find(ProfileTableKind.Radius), value = Find(ProfileTableKind.Density)
            ?? Find(ProfileTableKind.Mass);
        return radius is not null && value is not null
            ? (radius.Value, value.Value)
            : throw new InvalidDataException($"its header lacks a column. {ColumnAdvice}.");
    }

    private static (int Radius, int Value) TakeTwoColumns(Preamble preamble)
    {
        int width = preamble.Header.Names.Length;
        string? fault =
            preamble.UnknownHeader is { } header ? $"its header, {TextSource.Quote(header)}, is not understood"
            : width != 2 ? $"it has no header, and {width} columns rather than 2"
            : preamble.LinesAbove.Find(ProfileHints.SuggestsMasses) is { } line
                ? $"it has no header, and {TextSource.Quote(line)} suggests that its values are not plain densities"
            : null;
        return fault is null ? (0, 1) : throw new InvalidDataException($"{fault}. {ColumnAdvice}.");
    }

    private static double Number(TextRows row, int column, ProfileUnit? unit) => row.TryNumber(column, out double value)
        ? unit?.ToLinear(value) ?? value
        : throw new InvalidDataException($"line {row.Line}: {TextSource.Quote(row.TextOf(column))} is not a number.");

    /// <summary>The unit of a column, which the user may state too. Null if neither does.</summary>
    private static double? FactorOf(ColumnName column, ProfileUnit? stated, Dimension dimension)
    {
        if (stated is null)
        {
            return column.UnitText is null
                ? null
                : ModelColumn.FactorOf(column, dimension, $"as in {ProfileUnit.Example}");
        }

        double factor = ModelColumn.FactorOf(
            column with { UnitText = stated.Text }, dimension, "with any factor in front, as in '136 Msun/kpc^3'");
        bool disagrees = column.UnitText is not null
            && ModelColumn.UnitOf(column) is { HPower: 0, APower: null or 0 } written
            && (written.Dimension != dimension || Math.Abs((written.Scale / factor) - 1) > 1e-3);
        return disagrees
            ? throw new InvalidDataException(
                $"the column {TextSource.Quote(column.Text)} is not in {TextSource.Quote(stated.Text)}.")
            : factor;
    }

    /// <summary>Refuses a quantity, or linear values, that the file speaks against.</summary>
    private void RequireAgreement(bool isOnlyValue)
    {
        List<string> words = [RadiusColumn.Text, ValueColumn.Text, .. remarks];
        string quantity = HoldsMasses ? "enclosed masses" : "densities of mass in three dimensions";
        if (!IsPicked && words.Find(line => ProfileHints.SuggestsOtherQuantity(line, isOnlyValue)) is { } other)
        {
            throw new InvalidDataException($"{TextSource.Quote(other)} suggests that its values are not {quantity}. "
                + $"If they are, say so as in {ProfileColumns.Example}.");
        }

        if (units is null && words.Find(ProfileHints.SuggestsLogarithms) is { } logarithms)
        {
            throw new InvalidDataException($"{TextSource.Quote(logarithms)} suggests that its values are not plain "
                + $"{(HoldsMasses ? "masses" : "densities")} but logarithms. State both units, as in "
                + $"{ProfileUnit.Example}.");
        }

        if (ModelColumn.UnitOf(ValueColumn) is { } unit && unit.Dimension != ValueDimension)
        {
            throw new InvalidDataException(
                $"the column {TextSource.Quote(ValueColumn.Text)} states a unit of the wrong kind.");
        }
    }

    private (double Radius, double Value) FactorsToKpcAndMsun() => Naming(Name, () =>
    {
        double? radius = FactorOf(RadiusColumn, units?.Radius, Dimension.Length);
        double? value = FactorOf(ValueColumn, units?.Value, ValueDimension);

        // A comment is not read as a unit, but one that names another unit must not be passed over.
        List<string> words =
            [.. remarks, radius is null ? RadiusColumn.Text : "", value is null ? ValueColumn.Text : ""];
        if ((radius is null || value is null) && words.Find(ProfileHints.SuggestsOtherUnits) is { } line)
        {
            throw new InvalidDataException($"{TextSource.Quote(line)} suggests units other than kpc and Msun. State "
                + $"them in the header, as in 'radius [pc], density [Msun/pc^3]', or as in {ProfileUnit.Example}.");
        }

        return value is null && radius is not (null or 1)
            ? throw new InvalidDataException(
                $"its radii are not in kpc, so its values need their unit too. State both, as in "
                + $"{ProfileUnit.Example}.")
            : (radius ?? 1, value ?? 1);
    });

    /// <summary>A row that is refused is named by its line.</summary>
    private RadialProfile Fit(ProfileOptions options, (double Radius, double Value) factors)
    {
        double[] x = [.. radii.Select(radius => radius * factors.Radius)];
        double[] y = [.. values.Select(value => value * factors.Value)];
        try
        {
            return HoldsMasses ? RadialProfile.FromMasses(x, y, options) : RadialProfile.FromDensities(x, y, options);
        }
        catch (ArgumentException error) when (RefusedArgument.Of(error) is
        { Parameter: "rows" or "radii" or "densities" or "masses", Remedies: Remedies.None } refused)
        {
            string place = refused.Index is { } row ? $"line {lines[(int)row]}: " : "";
            string found = refused.Value is { } value ? $"; it has {value}" : "";
            throw new InvalidDataException($"{Name}: {place}the {refused.Parameter} {refused.Problem}{found}.");
        }
    }
}
