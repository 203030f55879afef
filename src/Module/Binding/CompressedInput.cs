using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>One piece of compressed data: a file, or bytes in memory.</summary>
/// <param name="Name">What errors and warnings call it.</param>
/// <param name="Path">The file, if it is one.</param>
/// <param name="Bytes">The bytes, if it is not.</param>
/// <param name="Result">The result object that it came in, if any.</param>
internal sealed record CompressedInput(string Name, string? Path, byte[]? Bytes, ResultArgument? Result = null)
{
    /// <summary>The format that the file's extension names.</summary>
    public StandardFormat? SuggestedFormat => Path is null ? null : FormatCatalog.ForPath(Path);

    public Stream Open() => Path is null ? new MemoryStream(Bytes!, writable: false) : Platform.Current.OpenRead(Path);
}
