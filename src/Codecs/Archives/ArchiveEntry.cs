using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>An entry of an open archive. It is valid until the next one is asked for.</summary>
internal abstract class ArchiveEntry(EntryInfo info)
{
    public EntryInfo Info => info;

    /// <summary>Whether its archive knows that it is neither compressed nor an archive, which spares a look at it.</summary>
    public virtual bool IsKnownText => false;

    /// <summary>A reader of its content. It may move the archive's source, so only one may be in use at a time.</summary>
    public abstract FormatReader Open(ReaderSettings settings);

    /// <param name="reason">A clause such as "is encrypted".</param>
    public CompressionException Unsupported(string reason) =>
        new(CompressionError.UnknownFormat, $"The entry {info.Name} {reason}, which is not supported.");
}
