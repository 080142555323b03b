using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace NfwFast.Catalogues;

/// <summary>Finds the columns of an HDF5 file: its datasets by their paths, and the members of compounds.</summary>
internal sealed class Hdf5Catalogue(NativeFile file, Stream stream)
{
    /// <summary>Links can form a loop.</summary>
    private const int Deepest = 6;

    private const string AstropysSuffix = ".__table_column_meta__";

    private readonly List<(NativeDataset Dataset, string Path)> tables = [];

    static Hdf5Catalogue() => H5Filter.Register(new NbitFilter());

    public static BinaryCatalogue Open(Stream source, CatalogueOptions options)
    {
        try
        {
            source.Position = 0;
            var stream = new BufferedStream(source);
            return new Hdf5Catalogue(H5File.Open(stream), stream).Describe(options);
        }
        catch (Exception error) when (error is not InvalidDataException)
        {
            throw Unreadable("its HDF5 structure", error);
        }
    }

    /// <summary>After a user block, the signature is at 512 bytes or at a doubling of that.</summary>
    public static void RefuseUserBlock(Stream file)
    {
        byte[] start = new byte[8];
        for (long place = 512; file.CanSeek && place + start.Length <= file.Length; place *= 2)
        {
            file.Position = place;
            file.ReadExactly(start);
            file.Position = 0;
            if (start is [0x89, (byte)'H', (byte)'D', (byte)'F', (byte)'\r', (byte)'\n', 0x1A, (byte)'\n'])
            {
                throw new InvalidDataException("it is HDF5 with a user block, which is not read. h5unjam removes it.");
            }
        }
    }

    /// <summary>PureHDF has no exceptions of its own, so only its words tell a missing feature from damage.</summary>
    public static InvalidDataException Unreadable(string what, Exception error)
    {
        Exception cause = error.GetBaseException();
        bool isFeature = cause is NotImplementedException or NotSupportedException
            || cause.Message.Contains("support", StringComparison.OrdinalIgnoreCase);
        string advice = isFeature ? "Save it without that feature" : "The file may be damaged or cut off";
        return new($"{what} cannot be read ({cause.Message.ReplaceLineEndings(" ").TrimEnd('.')}). {advice}.", error);
    }

    /// <summary>Stands for what cannot be read, as a number and as a vector. Using it names the cause.</summary>
    private static IEnumerable<Field> Refused(string path, string reason)
    {
        var records = new RefusedRecords($"{TextSource.Quote(path)} {reason}, which is not read");
        var field = new Field(ColumnName.Parse(path), new(StoredKind.Other, 0, isBigEndian: false), 0, records);
        return [field, .. field.Parts(3)];
    }

    private BinaryCatalogue Describe(CatalogueOptions options)
    {
        var metadata = new Hdf5Metadata(file, options);
        Hdf5Finder? finder = Hdf5Finder.Recognise(metadata);
        Field[] fields = finder?.Location is not { } location ? [.. FieldsIn(file, "", depth: 0)]
            : file.LinkExists(location) ? [.. FieldsOf(file.Get(location), location, depth: 0, membersAreBare: true)]
            : [];
        CatalogueHeader header = new([.. fields.Select(field => field.Name)], finder ?? (Finder)PlainTable.Instance)
        {
            Container = "HDF5",
            Unread = [.. fields.Select(field => field.Records.Refusal).OfType<string>().Distinct()],
        };
        header = finder?.Describe(header, metadata) ?? DescribeTable(header, metadata);
        return new(header, fields, file, stream.Length);
    }

    /// <summary>astropy keeps a table's metadata in a dataset beside it, or else in the table's attributes.</summary>
    private CatalogueHeader DescribeTable(CatalogueHeader header, Hdf5Metadata metadata)
    {
        foreach ((_, string path) in tables.Where(table => file.LinkExists(table.Path + AstropysSuffix)))
        {
            CatalogueHeader own = Ecsv.AddTo(header, file.Dataset(path + AstropysSuffix).Read<string[]>(), $"{path}/");
            header = tables.Count == 1 ? own : header with { Names = own.Names };
        }

        metadata.Owners.AddRange(tables is [var only] ? [only.Dataset] : []);
        return PlainTable.Describe(header, metadata);
    }

    private IEnumerable<Field> FieldsIn(IH5Group group, string prefix, int depth) =>
        group.Children().OrderBy(child => child.Name, StringComparer.Ordinal)
            .SelectMany(child => FieldsOf(child, prefix + child.Name, depth));

    private IEnumerable<Field> FieldsOf(IH5Object child, string path, int depth, bool membersAreBare = false) =>
        child switch
        {
            _ when child.IsOutside(file) => Refused(path, "is an external or a broken link"),
            IH5Group group when depth < Deepest => FieldsIn(group, $"{path}/", depth + 1),
            NativeDataset { Space.Dimensions: [3, > 3] } => Refused(path, "is stored as 3×N rather than N×3"),
            _ when path.EndsWith(AstropysSuffix, StringComparison.Ordinal) => [],
            NativeDataset { Space.Rank: 1 or 2 } dataset => ColumnsOf(dataset, path, membersAreBare ? "" : $"{path}/"),
            _ => [],
        };

    private IEnumerable<Field> ColumnsOf(NativeDataset dataset, string path, string prefixOfMembers)
    {
        var records = new Hdf5Records(dataset, path, stream);
        IEnumerable<Field> Columns(ColumnName name, IH5DataType type, int offset)
        {
            IH5DataType item = type.Class == H5DataTypeClass.Array ? type.Array.BaseType : type;
            return new Field(name, item.Stored(), offset, records).Parts(records.Width * (type.Size / item.Size));
        }

        if (dataset.Type.Class != H5DataTypeClass.Compound)
        {
            return Columns(Hdf5Metadata.WithUnit(ColumnName.Parse(path), dataset), dataset.Type, 0);
        }

        tables.Add((dataset, path));
        return dataset.Type.Compound.Members.Where(_ => records.Width == 1)
            .SelectMany(member => Columns(ColumnName.Parse(prefixOfMembers + member.Name), member.Type, member.Offset));
    }

    private sealed record RefusedRecords(string Refusal) : IRecords
    {
        public long Count => 0;

        public int Size => 0;

        public void Read(long first, Span<byte> records) => throw new InvalidDataException($"{Refusal}.");
    }
}
