using TextCompression.Codecs.Archives;

namespace TextCompression.Files;

/// <summary>A file or a folder on its way into an archive.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Name">The name of its entry.</param>
/// <param name="Kind">Which of the two it is.</param>
/// <param name="Length">Its length when it was listed.</param>
internal sealed record ArchiveSource(string Path, string Name, EntryKind Kind, long Length = 0)
{
    public string Leaf => Name[(Name.LastIndexOf('/') + 1)..];
}
