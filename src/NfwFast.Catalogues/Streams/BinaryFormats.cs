using System.Text;

namespace NfwFast.Catalogues;

/// <summary>Names a file that is not text, by its first bytes.</summary>
internal static class BinaryFormats
{
    public const string Hdf5 = "an HDF5 file", Npy = "an npy file";

    private const string Zip = "a zip archive or a spreadsheet, or NumPy's npz", SevenZip = "a 7z archive";
    private const string Fits = "a FITS file";

    /// <summary>Each character stands for one byte.</summary>
    private static readonly (string Signature, string Name)[] Known =
    [
        ("\u0089HDF", Hdf5),
        ("\u0093NUMPY", Npy),
        ("PK\u0003\u0004", Zip),
        ("\u00D0\u00CF\u0011\u00E0", "an old Excel spreadsheet"),
        ("\u00FD7zXZ", "compressed with xz"),
        ("(\u00B5/\u00FD", "compressed with Zstandard"),
        ("\u0004\"M\u0018", "compressed with LZ4"),
        ("7z\u00BC\u00AF", SevenZip),
        ("SIMPLE  =", Fits),
        ("PAR1", "a Parquet file"),
        ("ARROW1", "an Arrow or Feather file"),
        ("#ASDF", "an ASDF file"),
        ("SQLite format 3", "an SQLite database"),
        ("CDF\u0001", "a netCDF file"),
        ("CDF\u0002", "a netCDF file"),
        ("MATLAB ", "a MATLAB file"),
        ("RDX", "an R data file"),
        ("X\n\0\0\0", "an R data file"),
        ("\u0080\u0002", "a Python pickle"),
        ("\u0080\u0003", "a Python pickle"),
        ("\u0080\u0004", "a Python pickle"),
        ("\u0080\u0005", "a Python pickle"),
        ("\u00D0\u00D0\u00C0\u00C0\u00CE\u00DA\u00DE\u00FA", "Rockstar's binary format"),
        ("\0\u0001\0\0", "GADGET's binary format"),
        ("\b\0\0\0HEAD", "GADGET's binary format"),
    ];

    /// <summary>What to do with a file of a format that <see cref="Name"/> gave.</summary>
    public static string Remedy(string name) =>
        name.StartsWith("compressed", StringComparison.Ordinal) || name is SevenZip
            ? "Unpack it; gzip is read as it is"
        : name is Zip ? "Unpack an archive, or save a spreadsheet as CSV"
        : name is Fits ? "Save its table as text first, as astropy's Table.read(FILE).write('table.ecsv') does"
        : "Save its table as text first";

    /// <summary>Null if it has no known signature.</summary>
    public static string? Name(ReadOnlySpan<byte> start)
    {
        string bytes = Encoding.Latin1.GetString(start);
        return start is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..]
            ? "compressed with bzip2"
            : Array.Find(Known, format => bytes.StartsWith(format.Signature, StringComparison.Ordinal)).Name;
    }
}
