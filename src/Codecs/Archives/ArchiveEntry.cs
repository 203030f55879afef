using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>An entry of an open archive. It is valid until the next one is asked for.</summary>
internal abstract class ArchiveEntry(EntryInfo info)
{
    public EntryInfo Info => info;

    /// <summary>A reader of its content. It may move the archive's source, so only one may be in use at a time.</summary>
    public abstract FormatReader Open(ReaderSettings settings);
}
