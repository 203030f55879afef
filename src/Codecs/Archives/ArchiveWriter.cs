using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>Writes entries in one pass, and leaves the destination open.</summary>
internal abstract class ArchiveWriter : IDisposable
{
    /// <summary>Adds a folder, or a file with all that <paramref name="content"/> gives, whatever length was declared.</summary>
    public abstract void Add(EntryInfo info, FormatReader? content);

    /// <summary>Makes the archive whole. Without this call it is not.</summary>
    public abstract void Finish();

    public abstract void Dispose();
}
