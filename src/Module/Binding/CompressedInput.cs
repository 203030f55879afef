using TextCompression.Codecs.Archives;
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

    /// <summary>The entries of it that were piped in.</summary>
    public EntryList? Entries { get; init; }

    /// <summary>Whether a file's name or its start says that it is compressed or an archive.</summary>
    public static bool LooksPacked(string path)
    {
        if (FormatCatalog.ForPath(path) is not null)
        {
            return true;
        }

        try
        {
            using FileStream file = Platform.Current.OpenRead(path);
            using SourceBuffer source = new(file);
            ReadOnlySpan<byte> start = source.Peek(TextShape.SampleBytes);
            return FormatDetector.IsCompressed(start) || FormatDetector.IsTar(start);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // In its turn it gets its error.
            return true;
        }
    }

    /// <summary>What errors and warnings call one of its entries, or for null, itself.</summary>
    public string NameOf(string? entry) => entry is null ? Name : $"{Name}:{entry}";

    public Stream Open() => Path is null ? new MemoryStream(Bytes!, writable: false) : Platform.Current.OpenRead(Path);
}
