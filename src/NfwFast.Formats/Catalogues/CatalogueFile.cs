namespace NfwFast.Formats;

/// <summary>Opens a file of any format that is read, by its content.</summary>
internal static class CatalogueFile
{
    /// <param name="input">The file.</param>
    /// <param name="request">What the user asked.</param>
    /// <param name="earlier">The header of the catalogue's first file, unless this is it.</param>
    public static ICatalogueFile Open(CatalogueInput input, CatalogueRequest request, CatalogueHeader? earlier)
    {
        var bytes = PeekedStream.Unzipped(input.Open());
        return new TextCatalogue(TextSource.Decode(bytes), Path.GetFileName(input.Name), request, earlier);
    }
}
