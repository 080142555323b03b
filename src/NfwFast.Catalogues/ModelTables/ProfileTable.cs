using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>A file of radii with densities or enclosed masses. Its values are kept in its own units.</summary>
internal sealed partial class ProfileTable
{
    private const string Radius = "radius", Density = "density", Mass = "mass";
    private const string Advice = "Put a header of 'radius' and of 'density' or 'mass' above the rows";

    /// <summary>The library's own limit, which is met here before a huge file is read whole.</summary>
    private const int MostRows = 100_000;

    private readonly List<double> radii = [], values = [];
    private readonly List<long> lines = [];
    private readonly string? commentWithUnit;

    private ProfileTable(string name, TextCatalogue text)
    {
        ColumnName[] names = text.Header.Names;
        (Name, HasHeader) = (name, text.Preamble.HasHeader);
        (int radius, int value) = HasHeader ? FindColumns(names) : TakeTwoColumns(text.Preamble);
        (RadiusColumn, ValueColumn) = (names[radius], names[value]);
        commentWithUnit = text.Preamble.LinesAbove.Find(OtherUnits().IsMatch);
        HoldsMasses = NameOf(ValueColumn) is Mass;
        foreach (TextRows row in text.EachRow())
        {
            string? fault = row.WidthFault(names.Length)
                ?? (lines.Count < MostRows ? null : $"a table can have at most {MostRows:N0} rows");
            if (fault is not null)
            {
                throw new InvalidDataException($"line {row.Line}: {fault}.");
            }

            radii.Add(Number(row, radius));
            values.Add(Number(row, value));
            lines.Add(row.Line);
        }
    }

    public string Name { get; }

    /// <summary>Without one, the two columns are taken as radii and densities.</summary>
    public bool HasHeader { get; }

    public bool HoldsMasses { get; }

    public ColumnName RadiusColumn { get; }

    public ColumnName ValueColumn { get; }

    public int Rows => lines.Count;

    /// <param name="input">The file.</param>
    /// <param name="decimalMark">The mark, if the user gave it.</param>
    public static ProfileTable Read(CatalogueInput input, char? decimalMark) => TextCatalogue.ReadWhole(
        input, new ModelTableKind(NameOf, leastKnownColumns: 2, mayLackHeader: true), decimalMark, text =>
            new ProfileTable(input.Name, text));

    /// <summary>Fits the rows after converting the units that the header states.</summary>
    public RadialProfile FitInKpcAndMsun(ProfileOptions options)
    {
        double Factor(ColumnName column, Dimension dimension)
        {
            try
            {
                return ModelColumn.FactorOf(column, dimension);
            }
            catch (InvalidDataException error)
            {
                throw new InvalidDataException($"{Name}: {error.Message}");
            }
        }

        // A comment is not read as a unit, but one that names another unit must not be passed over.
        if (RadiusColumn.UnitText is null && commentWithUnit is not null)
        {
            throw new InvalidDataException(
                $"{Name}: {TextSource.Quote(commentWithUnit)} suggests units other than kpc and "
                + "Msun. State them in the header, as in 'radius [pc], density [Msun/pc^3]'.");
        }

        double valueFactor = Factor(ValueColumn, HoldsMasses ? Dimension.Mass : Dimension.Density);
        return RadiusColumn.UnitText is not null && ValueColumn.UnitText is null
            && Factor(RadiusColumn, Dimension.Length) != 1
            ? throw new InvalidDataException($"{Name}: its radii are not in kpc, so its values need their unit too.")
            : Fit(options, Factor(RadiusColumn, Dimension.Length), valueFactor);
    }

    /// <summary>
    /// Fits the rows, after multiplying each column by a factor. A row that is refused is named by its line.
    /// </summary>
    public RadialProfile Fit(ProfileOptions options, double radiusFactor = 1, double valueFactor = 1)
    {
        double[] x = [.. radii.Select(radius => radius * radiusFactor)];
        double[] y = [.. values.Select(value => value * valueFactor)];
        try
        {
            return HoldsMasses ? RadialProfile.FromMasses(x, y, options) : RadialProfile.FromDensities(x, y, options);
        }
        catch (ArgumentException error)
            when (RefusedArgument.Of(
                error) is { Parameter: "rows" or "radii" or "densities" or "masses", Remedies: Remedies.None } refused)
        {
            string place = refused.Index is { } row ? $"line {lines[(int)row]}: " : "";
            string found = refused.Value is { } value ? $"; it has {value}" : "";
            throw new InvalidDataException($"{Name}: {place}the {refused.Parameter} {refused.Problem}{found}.");
        }
    }

    private static string? NameOf(ColumnName column) => column.Key switch
    {
        "r" or "rad" or "radius" or "radii" => Radius,
        "rho" or "ρ" or "dens" or "density" or "densities" => Density,
        "m" or "mass" or "masses" or "menc" or "menclosed" or "enclosedmass" or "cumulativemass" => Mass,
        _ => null,
    };

    /// <summary>Of a table that has both, the densities are taken.</summary>
    private static (int Radius, int Value) FindColumns(ColumnName[] names)
    {
        int? Find(string name) => names.Index().Where(one => NameOf(one.Item) == name).ToArray() switch
        {
            [] => null,
            [var only] => only.Index,
            _ => throw new InvalidDataException($"it has two columns for the {name}. Keep one."),
        };

        return (Find(Radius), Find(Density) ?? Find(Mass)) is ({ } radius, { } value)
            ? (radius, value)
            : throw new InvalidDataException($"its header lacks a column. {Advice}.");
    }

    private static (int Radius, int Value) TakeTwoColumns(Preamble preamble)
    {
        int width = preamble.Header.Names.Length;
        string? doubtful = preamble.LinesAbove.Find(line => Logarithms().IsMatch(line)
            || (Masses().IsMatch(line) && !Densities().IsMatch(line)));
        string? fault =
            preamble.UnknownHeader is { } header ? $"its header, {TextSource.Quote(header)}, is not understood"
            : width != 2 ? $"it has no header, and {width} columns rather than 2"
            : doubtful is not null ? $"it has no header, and {TextSource.Quote(doubtful)} suggests that its values "
                + "are not plain densities"
            : null;
        return fault is null ? (0, 1) : throw new InvalidDataException($"{fault}. {Advice}.");
    }

    private static double Number(TextRows row, int column) => row.TryNumber(column, out double value)
        ? value
        : throw new InvalidDataException($"line {row.Line}: {TextSource.Quote(row.TextOf(column))} is not a number.");

    [GeneratedRegex(@"\b(log(10)?|ln|lg)[ _(]*(r|rho|radius|dens|density|m|mass)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Logarithms();

    [GeneratedRegex(@"mass|enclosed|cumulative|\bm\s*\(|\bm_", RegexOptions.IgnoreCase)]
    private static partial Regex Masses();

    [GeneratedRegex(@"\b(M?pc|cm|kg|GeV|cgs|rvir|r200\w?)(\b|3)|/h\b|h\^|1e\+?10|10\^", RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnits();

    [GeneratedRegex("dens|rho|ρ", RegexOptions.IgnoreCase)]
    private static partial Regex Densities();
}
