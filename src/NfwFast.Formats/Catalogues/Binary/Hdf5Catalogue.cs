using PureHDF;
using PureHDF.VOL.Native;

namespace NfwFast.Formats;

/// <summary>Finds the columns of an HDF5 file: its datasets by their paths, and the members of compounds.</summary>
internal sealed class Hdf5Catalogue(Stream stream)
{
    /// <summary>Links can form a loop.</summary>
    private const int Deepest = 6;

    private static readonly (string Path, string Key)[] SubfindVectors =
        [("Group/GroupPos[", "pos"), ("Group/GroupVel[", "vel")];

    public static BinaryCatalogue Open(Stream stream, CatalogueRequest request, CatalogueHeader? earlier) =>
        new Hdf5Catalogue(new BufferedStream(stream)).Open(request, earlier);

    private BinaryCatalogue Open(CatalogueRequest request, CatalogueHeader? earlier)
    {
        try
        {
            NativeFile file = H5File.Open(stream);
            var attributes = new Hdf5Attributes(file);
            Field[] fields = attributes.Format switch
            {
                CatalogueFormat.Subfind => [.. FieldsIn(file.Group("Group"), "Group/", 1).Select(AsSubfinds)],
                CatalogueFormat.Halotools => [.. FieldsOf((NativeDataset)file.Dataset("data"), "data", prefix: "")],
                _ => [.. FieldsIn(file, "", 0)],
            };

            // A numbered file that holds no haloes has no datasets either.
            bool isEmptyPart = fields.Length == 0 && earlier is not null;
            ColumnName[] names = isEmptyPart ? earlier!.Names : [.. fields.Select(field => field.Name)];
            return new(attributes.Describe(names, request), fields, file);
        }
        catch (Exception error) when (error is not InvalidDataException)
        {
            throw Unreadable("its HDF5 structure", error);
        }
    }

    /// <summary>PureHDF has no exceptions of its own, so only its words tell the causes apart.</summary>
    public static InvalidDataException Unreadable(string what, Exception error)
    {
        string cause = error.GetBaseException().Message;
        bool Mentions(string words) => cause.Contains(words, StringComparison.OrdinalIgnoreCase);
        string advice = Mentions("find filter") ? "Its filter is not supported; save it with gzip"
            : Mentions("byte order") ? "Save it little-endian"
            : "The file may be damaged or cut off";
        return new($"{what} cannot be read ({cause.TrimEnd('.')}). {advice}.", error);
    }

    private static Field AsSubfinds(Field field)
    {
        string text = field.Name.Text;
        string? vector = Array.Find(SubfindVectors, known => text.StartsWith(known.Path, StringComparison.Ordinal)).Key;
        string? key = vector is null ? null : vector + text[^2];
        return key is null ? field : field with { Name = field.Name with { Key = key, ShortKey = key } };
    }

    private IEnumerable<Field> FieldsIn(IH5Group group, string prefix, int depth) =>
        group.Children().OrderBy(child => child.Name, StringComparer.Ordinal).SelectMany(child => child switch
        {
            NativeDataset dataset => FieldsOf(dataset, prefix + child.Name, $"{prefix}{child.Name}/"),
            IH5Group inner when depth < Deepest => FieldsIn(inner, $"{prefix}{child.Name}/", depth + 1),
            _ => [],
        });

    private IEnumerable<Field> FieldsOf(NativeDataset dataset, string path, string prefix)
    {
        if (dataset.Space.Rank is not (1 or 2))
        {
            return [];
        }

        var records = new Hdf5Records(dataset, path, stream);
        IEnumerable<Field> Columns(ColumnName name, IH5DataType type, int offset)
        {
            IH5DataType item = type.Class == H5DataTypeClass.Array ? type.Array.BaseType : type;
            return new Field(name, item.Stored(), offset, records).Parts(records.Width * (type.Size / item.Size));
        }

        return dataset.Type.Class != H5DataTypeClass.Compound
            ? Columns(Hdf5Attributes.WithUnit(ColumnName.Parse(path), dataset), dataset.Type, 0)
            : dataset.Type.Compound.Members.Where(_ => records.Width == 1)
                .SelectMany(member => Columns(ColumnName.Parse(prefix + member.Name), member.Type, member.Offset));
    }
}
