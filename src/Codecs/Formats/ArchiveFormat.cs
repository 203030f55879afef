namespace TextCompression.Codecs.Formats;

/// <summary>A format of named entries. Here it is only told apart; the catalog of archives opens it.</summary>
/// <param name="name">Its name.</param>
/// <param name="extension">Its file extension, with the dot.</param>
internal abstract class ArchiveFormat(string name, string extension) : StandardFormat(name, extension)
{
    public sealed override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        throw new CompressionException(CompressionError.UnknownFormat, $"It is a {Name} archive, and not one stream.");
}
