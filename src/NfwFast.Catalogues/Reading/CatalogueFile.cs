namespace NfwFast.Catalogues;

/// <summary>A file of a catalogue, which is opened only when its turn comes.</summary>
internal sealed record CatalogueInput(string Name, Func<Stream> Open);

/// <summary>Opens a file of any format that is read, by its content.</summary>
internal static class CatalogueFile
{
    /// <param name="input">The file.</param>
    /// <param name="options">What the user asked.</param>
    /// <param name="earlier">The header of the catalogue's first file, unless this is it.</param>
    public static ICatalogueFile Open(CatalogueInput input, CatalogueOptions options, CatalogueHeader? earlier)
    {
        Stream file = input.Open();
        try
        {
            Hdf5Catalogue.RefuseUserBlock(file);
            var bytes = PeekedStream.Unzipped(file);
            return BinaryFormats.Name(bytes.Start) switch
            {
                BinaryFormats.Npy => NpyCatalogue.Open(bytes),
                BinaryFormats.Hdf5 when file.CanSeek && !bytes.IsZipped => Hdf5Catalogue.Open(file, options),
                BinaryFormats.Hdf5 =>
                    throw new InvalidDataException("HDF5 cannot be read through a pipe or gzip. Give the file itself."),
                _ => new TextCatalogue(TextSource.Decode(bytes), Path.GetFileName(input.Name),
                    new CatalogueKind(options), options.DecimalMark, earlier),
            };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
