using System.Globalization;
using System.Reflection;
using PureHDF;

namespace NfwFast.Formats;

/// <summary>HDF5's types and attributes as plain values.</summary>
internal static class Hdf5Values
{
    public static StoredType Stored(this IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint => new(StoredKind.Real, type.Size, IsBigEndian(type)),
        H5DataTypeClass.FixedPoint =>
            new(type.FixedPoint.IsSigned ? StoredKind.Signed : StoredKind.Unsigned, type.Size, IsBigEndian(type)),
        H5DataTypeClass.Enumerated => type.Enumeration.BaseType.Stored(),
        _ => new(StoredKind.Other, type.Size, false),
    };

    /// <summary>Null unless the attribute is one text.</summary>
    public static string? Text(this IH5Object owner, string name) =>
        owner.AttributeExists(name)
        && owner.Attribute(name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } attribute
        && attribute.Read<string[]>() is [{ } text]
            ? text.Trim()
            : null;

    /// <summary>It may be text, or the same number for each axis. Null if there is no such attribute.</summary>
    public static double? Number(this IH5Object owner, string name)
    {
        if (!owner.AttributeExists(name))
        {
            return null;
        }

        StoredType type = owner.Attribute(name).Type.Stored();
        double[] values = type.IsNumber
            ? [.. owner.Attribute(name).Bytes().Chunk(type.Size).Select(bytes => type.Real(bytes))]
            : [.. (owner.Text(name) ?? "").Split([' ', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
                .Select(Parse)];
        return values.Distinct().ToArray() is [var value] && double.IsFinite(value)
            ? value
            : throw new InvalidDataException($"its attribute '{name}' is not one number.");
    }

    private static byte[] Bytes(this IH5Attribute attribute) => attribute.Type.Size switch
    {
        8 => [.. attribute.Read<ulong[]>().SelectMany(BitConverter.GetBytes)],
        4 => [.. attribute.Read<uint[]>().SelectMany(BitConverter.GetBytes)],
        2 => [.. attribute.Read<ushort[]>().SelectMany(BitConverter.GetBytes)],
        _ => attribute.Read<byte[]>(),
    };

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    /// <summary>PureHDF neither shows nor checks the byte order of a compound's members, so it is looked up.</summary>
    private static bool IsBigEndian(IH5DataType type)
    {
        static object? Property(object? owner, string name) => owner?.GetType().GetProperty(name)?.GetValue(owner);
        FieldInfo? message = type.GetType().GetField("_dataType", BindingFlags.Instance | BindingFlags.NonPublic);
        return Property(Property(message?.GetValue(type), "BitField"), "ByteOrder")?.ToString() switch
        {
            "LittleEndian" => false,
            "BigEndian" => true,
            _ => throw new InvalidDataException("the byte order of its numbers is not known."),
        };
    }
}
