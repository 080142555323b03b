using System.Globalization;
using PureHDF;
using PureHDF.VOL.Native;

namespace NfwFast.Catalogues;

/// <summary>An HDF5 file's attributes as plain values. Each finder knows its own names for them.</summary>
internal sealed class Hdf5Metadata(NativeFile root, CatalogueOptions options)
{
    private static readonly string[] EpochWords = ["redshift", "z_", "zsnap", "zred", "scale", "exp"];

    private static readonly string[] Groups = ["Header", "Parameters", "Cosmology", "UnitInfo", "SimulationInfo"];

    /// <summary>The objects whose attributes speak of the whole catalogue.</summary>
    public List<IH5Object> Owners { get; } = [root, .. Groups.Where(root.LinkExists).Select(root.Get)];

    /// <summary>Adds a dataset's own unit: AREPO's and GADGET-4's, SWIFT's and SOAP's, or one in words.</summary>
    public static ColumnName WithUnit(ColumnName name, IH5Object dataset)
    {
        const string SwiftsFactor = "Conversion factor to CGS (not including cosmological corrections)";
        double hPower = NumberOf(dataset, "h_scaling") ?? NumberOf(dataset, "h-scale exponent") ?? 0;
        double? aPower = NumberOf(dataset, "Value stored as physical") == 1
            ? 0
            : NumberOf(dataset, "a_scaling") ?? NumberOf(dataset, "a-scale exponent");
        string? words = TextOf(dataset, "units") ?? TextOf(dataset, "unit") ?? TextOf(dataset, "Units");
        return (NumberOf(dataset, "to_cgs") ?? NumberOf(dataset, SwiftsFactor)) is > 0 and var factor
            ? name with { Cgs = new(factor, hPower, aPower) }
            : name with { UnitText = string.IsNullOrEmpty(words) ? name.UnitText : words };
    }

    /// <summary>Adds the units that a finder gives each dataset, in attributes of these names.</summary>
    public ColumnName[] WithUnits(ColumnName[] names, string factor, string hPower, string aPower) =>
    [
        .. from name in names
           let path = name.Vector ?? name.Text
           let dataset = Has(path) ? root.Get(path) : root
           select NumberOf(dataset, factor) is > 0 and var cgs
               ? name with { Cgs = new(cgs, NumberOf(dataset, hPower) ?? 0, NumberOf(dataset, aPower)) }
               : name,
    ];

    /// <summary>Each number among the attributes that may be an epoch, as "name = value".</summary>
    public IEnumerable<string> Remarks() =>
        from name in Owners.SelectMany(owner => owner.Attributes()).Select(attribute => attribute.Name).Distinct()
        where name.Length <= 2 || EpochWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
        let value = Facts.OrNull(() => NumberIfSound(name).From(name))
        where value is not null
        select $"{name} = {value.Value}";

    public bool Has(string path) => root.LinkExists(path);

    /// <summary>The first of these attributes that the file has.</summary>
    public double? Number(params string[] names) =>
        names.SelectMany(name => Owners.Select(owner => NumberOf(owner, name))).FirstOrDefault(value => value != null);

    /// <summary>Null for a faulty one too. A run that needs it then asks for the option that replaces it.</summary>
    public double? NumberIfSound(params string[] names) =>
        Facts.OrNull(() => Number(names).From(Source.Attributes))?.Value;

    /// <summary>An attribute of one group, or null.</summary>
    public double? NumberAt(string group, string name) => Has(group) ? NumberOf(root.Get(group), name) : null;

    /// <summary>The numbers in a dataset; none if there is no such dataset.</summary>
    public IEnumerable<double> Numbers(string path) =>
        Has(path) && root.Get(path) is NativeDataset { Space.Dimensions: [] or [> 0] } dataset
        && dataset.Type.Stored() is { IsNumber: true } type && dataset.UnsupportedFeature() is null
            ? dataset.Read<byte[]>().Chunk(type.Size).Select(bytes => type.Real(bytes))
            : [];

    /// <summary>The one number in a dataset at the root, or null.</summary>
    public double? Dataset(string name) => Numbers(name).Take(2).ToArray() is [var only] ? only : null;

    public Sourced<double>? Box(params string[] names) =>
        Unless(options.BoxSize, OptionName.BoxSize, () => Number(names));

    /// <summary>From one of these attributes or from the redshift, which must agree.</summary>
    public Sourced<double>? ScaleFactor(params string[] names) =>
        Unless(options.ScaleFactor, OptionName.ScaleFactor, () =>
        {
            (double? stated, double? implied) = (Number(names), 1 / (1 + Number("Redshift", "redshift")));
            return StatedCosmology.ScaleFactorsDisagree(stated, implied)
                ? throw new InvalidDataException("its redshift and its scale factor disagree.")
                : stated ?? implied;
        });

    public Sourced<double>? OmegaMatter(string[] matter, string[] vacuum) =>
        StatedCosmology.OmegaMatter(NumberIfSound(matter), NumberIfSound(vacuum), Source.Attributes);

    public Sourced<double>? HubbleConstant(params string[] namesOfH) =>
        StatedCosmology.HubbleConstant(NumberIfSound(namesOfH), Source.Attributes);

    /// <summary>A faulty attribute is no fault if an option overrides it.</summary>
    private static Sourced<double>? Unless(double? given, string option, Func<double?> read)
    {
        try
        {
            return read().From(Source.Attributes);
        }
        catch (InvalidDataException error)
        {
            return given is not null ? null : throw new InvalidDataException($"{error.Message} Give {option}.", error);
        }
    }

    /// <summary>Null unless the attribute is one text.</summary>
    private static string? TextOf(IH5Object owner, string name) =>
        owner.AttributeExists(name)
        && owner.Attribute(name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } attribute
        && attribute.Read<string[]>() is [{ } text]
            ? text.Trim()
            : null;

    /// <summary>It may be text, or the same number for each axis. Null if there is no such attribute.</summary>
    private static double? NumberOf(IH5Object owner, string name)
    {
        if (owner is IH5UnresolvedLink || !owner.AttributeExists(name))
        {
            return null;
        }

        StoredType type = owner.Attribute(name).Type.Stored();
        double[] values = type.IsNumber
            ? [.. BytesOf(owner.Attribute(name)).Chunk(type.Size).Select(bytes => type.Real(bytes))]
            : [.. (TextOf(owner, name) ?? "").Split([' ', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
                .Select(Parse)];
        return values.Distinct().ToArray() is [var value] && double.IsFinite(value)
            ? value
            : throw new InvalidDataException($"its attribute '{name}' is not one number.");
    }

    private static byte[] BytesOf(IH5Attribute attribute) => attribute.Type.Size switch
    {
        8 => [.. attribute.Read<ulong[]>().SelectMany(BitConverter.GetBytes)],
        4 => [.. attribute.Read<uint[]>().SelectMany(BitConverter.GetBytes)],
        2 => [.. attribute.Read<ushort[]>().SelectMany(BitConverter.GetBytes)],
        _ => attribute.Read<byte[]>(),
    };

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
