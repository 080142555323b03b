using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>Opens the files of a catalogue in order, counts them, and refuses any of another run or snapshot.</summary>
internal sealed partial class CatalogueParts(IReadOnlyList<CatalogueInput> given, CatalogueOptions options)
    : IDisposable
{
    private readonly List<double?> numbers = [];
    private IReadOnlyList<CatalogueInput> inputs = given;
    private CatalogueHeader? firstHeader;
    private CatalogueLayout? firstLayout;
    private ICatalogueFile? file;

    public int Count => inputs.Count;

    /// <summary>The number of the file that a fault is blamed on, from 0.</summary>
    public int Current { get; set; }

    public string CurrentName => inputs[Current].Name;

    /// <summary>The next file that has columns, and how to read it. Null at the end.</summary>
    public (ICatalogueFile File, CatalogueLayout Layout)? Next()
    {
        while (numbers.Count < inputs.Count)
        {
            CatalogueHeader header = Open(numbers.Count);
            if (firstHeader is null && header.Finder.NumbersPartsInNames && inputs.All(input => NumberIn(input) >= 0))
            {
                inputs = [.. inputs.OrderBy(NumberIn)];
                header = Open(0);
            }

            RequireSame(StatedFacts(firstHeader ??= header), StatedFacts(header));
            CountPart(header);
            if (header.Names.Length > 0)
            {
                var layout = new CatalogueLayout(header, options);
                RequireSame(UsedFacts(firstLayout ??= layout), UsedFacts(layout));
                return (file!, layout);
            }
        }

        return firstLayout is null ? throw new InvalidDataException("it holds no haloes, and so no columns.") : null;
    }

    /// <summary>What is amiss with the set, once all of it has been read; null if nothing is.</summary>
    public string? Warning(long rows)
    {
        (double? files, double? total, _) = firstHeader!.Parts;
        bool idsAreRows = !firstLayout!.Uses(Role.Id), isOrdered = !numbers.Contains(null);
        const string WrongIds = "halo_id is not the halo's index in the whole catalogue";
        if (Count < files)
        {
            bool areFirst = numbers.Index().All(part => part.Item == part.Index);
            string ids = idsAreRows && !areFirst ? $", so {WrongIds}" : "";
            return $"only {Count} of the catalogue's {files} files {(Count == 1 ? "was" : "were")} given{ids}";
        }

        string disagreement = $"the header counts {total:N0} rows, but there are {rows:N0}";
        return Count == files && total is not null && total != rows
            ? Count == 1 ? disagreement : throw new InvalidDataException($"{disagreement}. Are the parts of one run?")
            : Count > 1 && firstHeader.Finder.NumbersPartsInNames && !isOrdered
                ? $"the files' names have no part numbers; unless they were given in order, {WrongIds}"
                : null;
    }

    public void Dispose() => file?.Dispose();

    /// <summary>The number in a name such as groups_099.12.hdf5.</summary>
    private static double? NumberIn(CatalogueInput input) =>
        PartNumber().Match(input.Name) is { Success: true } match
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;

    /// <summary>What the parts must share wherever two state it, even if an option overrides it.</summary>
    private static (string Name, object? Value)[] StatedFacts(CatalogueHeader header) =>
    [
        ("format", header.FormatName + (header.IsTree ? " tree" : "")),
        ("box", header.Box?.Value),
        ("scale factor", header.ScaleFactor?.Value),
        ("matter density", header.OmegaMatter?.Value),
        ("Hubble constant", header.HubbleConstant?.Value),
        ("number of parts", header.Parts.Files),
        ("number of haloes", header.Parts.Rows),
    ];

    private static (string Name, object? Value)[] UsedFacts(CatalogueLayout layout) =>
    [
        ("columns", string.Join(' ', layout.Used.Select(role => layout.Columns.Name(role).Text))),
        ("units", string.Join(", ", layout.Used.Select(role => layout.Units.Of(role)?.Value).OfType<Unit>())),
        ("box", layout.Box?.Value ?? 0),
        ("scale factor", $"{layout.ScaleFactor?.Value}"),
    ];

    [GeneratedRegex(@"\.([0-9]+)(\.[A-Za-z]\w*)?$")]
    private static partial Regex PartNumber();

    private CatalogueHeader Open(int part)
    {
        Dispose();
        (file, Current) = (null, part);
        file = CatalogueFile.Open(inputs[part], options, firstLayout?.Header);
        return file.Header;
    }

    private void CountPart(CatalogueHeader header)
    {
        double? number = header.Finder.NumbersPartsInNames ? NumberIn(inputs[numbers.Count]) : header.Parts.Number;
        string? fault = Count > header.Parts.Files ? $"{Count} files were given, but it is one of {header.Parts.Files}"
            : number is not null && numbers.Contains(number) ? $"another of the files is part {number} too"
            : null;
        numbers.Add(fault is null ? number : throw new InvalidDataException($"{fault}. Give the parts of one run."));
    }

    private void RequireSame((string Name, object? Value)[] firstFacts, (string Name, object? Value)[] ownFacts)
    {
        foreach (((string name, object? first), (_, object? own)) in firstFacts.Zip(ownFacts))
        {
            if (first is not null && own is not null && !first.Equals(own))
            {
                string fault = $"it disagrees with {inputs[0].Name} in the {name}: '{own}' against '{first}'";
                throw new InvalidDataException($"{fault}. Give the parts of one snapshot of one run.");
            }
        }
    }
}
