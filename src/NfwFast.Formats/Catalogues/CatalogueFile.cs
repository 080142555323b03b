namespace NfwFast.Formats;

/// <summary>Opens a file of any format that is read, by its content.</summary>
internal static class CatalogueFile
{
    /// <param name="input">The file.</param>
    /// <param name="request">What the user asked.</param>
    /// <param name="earlier">The header of the catalogue's first file, unless this is it.</param>
    public static ICatalogueFile Open(CatalogueInput input, CatalogueRequest request, CatalogueHeader? earlier)
    {
        Stream file = input.Open();
        var bytes = PeekedStream.Unzipped(file);
        return BinaryFormats.Name(bytes.Start) switch
        {
            BinaryFormats.Npy => NpyCatalogue.Open(bytes),
            BinaryFormats.Hdf5 => Hdf5Catalogue.Open(Rewound(file, bytes), request, earlier),
            _ => new TextCatalogue(TextSource.Decode(bytes), Path.GetFileName(input.Name), request, earlier),
        };
    }

    private static Stream Rewound(Stream file, PeekedStream bytes)
    {
        if (!file.CanSeek || bytes.IsZipped)
        {
            throw new InvalidDataException("HDF5 cannot be read through a pipe or gzip. Give the file itself.");
        }

        file.Position = 0;
        return file;
    }
}
