using System.Collections;
using System.Globalization;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace NfwFast.Catalogues;

/// <summary>What PureHDF parses, but neither shows nor checks. Without it, some files would be read wrong.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static StoredType Stored(this IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint => StoredNumber(type),
        H5DataTypeClass.Enumerated => type.Enumeration.BaseType.Stored(),
        _ => new(StoredKind.Other, type.Size, isBigEndian: false),
    };

    /// <summary>Whether an object is reached by a link that leads nowhere, or into another file.</summary>
    public static bool IsOutside(this IH5Object child, NativeFile file) =>
        child is IH5UnresolvedLink || Member(Member(child, "Context"), "File") != file;

    /// <summary>The feature that keeps a dataset from being read, or null.</summary>
    public static string? UnsupportedFeature(this NativeDataset dataset)
    {
        var filters = Member(Member(dataset, "InternalFilterPipeline"), "FilterDescriptions") as IEnumerable;
        return dataset.Layout.Class == H5DataLayoutClass.VirtualStorage ? "is a virtual dataset"
            : Member(dataset, "InternalExternalFileList") is not null ? "has external storage"
            : filters?.Cast<object>().Select(UnsupportedFilter).FirstOrDefault(fault => fault is not null);
    }

    private static string? UnsupportedFilter(object filter)
    {
        const int Deflate = 1, Shuffle = 2, Fletcher32 = 3, Szip = 4, ScaleOffset = 6;
        return Whole(filter, "Identifier") switch
        {
            Deflate or Shuffle or Fletcher32 or ScaleOffset => null,
            NbitFilter.Id when NbitFilter.CanUnpack((uint[])Member(filter, "ClientData")!) => null,
            NbitFilter.Id => "has the N-bit filter on a compound or an array",
            Szip => "has the filter 'szip'",
            var number => $"has the filter {TextSource.Quote($"{Member(filter, "Name")}")} (number {number})",
        };
    }

    private static StoredType StoredNumber(IH5DataType type)
    {
        object? message = Member(type, "_dataType"), flags = Member(message, "BitField");
        object bits = ((Array)Member(message, "Properties")!).GetValue(0)!;
        BitField Field(string offset, string length) => new((int)Whole(bits, offset), (int)Whole(bits, length));
        string order = $"{Member(flags, "ByteOrder")}";
        bool isReal = type.Class == H5DataTypeClass.FloatingPoint;
        bool hasImpliedBit = isReal && $"{Member(flags, "MantissaNormalization")}" is "MsbIsNotStoredButImplied";
        StoredKind kind = order is not ("LittleEndian" or "BigEndian") ? StoredKind.Other
            : isReal ? (hasImpliedBit ? StoredKind.Real : StoredKind.Other)
            : type.FixedPoint.IsSigned ? StoredKind.Signed
            : StoredKind.Unsigned;
        FloatLayout? layout = !isReal ? null : new(
            (int)Whole(flags, "SignLocation"),
            Field("ExponentLocation", "ExponentSize"),
            Field("MantissaLocation", "MantissaSize"),
            Whole(bits, "ExponentBias"));
        return new(kind, type.Size, order is "BigEndian", Field("BitOffset", "BitPrecision"), layout);
    }

    private static long Whole(object? owner, string name) =>
        Convert.ToInt64(Member(owner, name), CultureInfo.InvariantCulture);

    /// <summary>A member that a new PureHDF has renamed is an error, so the tests notice it.</summary>
    private static object? Member(object? owner, string name) => owner is null ? null
        : owner.GetType().GetProperty(name, Any) is { } property ? property.GetValue(owner)
        : (owner.GetType().GetField(name, Any) ?? throw new MissingMemberException(name)).GetValue(owner);
}
