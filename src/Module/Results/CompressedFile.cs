using TextCompression.Binding;
using TextCompression.Files;

namespace TextCompression;

/// <summary>A compressed file.</summary>
public sealed class CompressedFile : CompressionResult
{
    internal CompressedFile(Outcome outcome, string? sourcePath, string path)
        : base(outcome) => (SourcePath, Path) = (sourcePath, path);

    /// <summary>The file that was compressed; null for piped input.</summary>
    public string? SourcePath { get; }

    /// <summary>The file that was written.</summary>
    public string Path { get; }

    /// <summary>The path.</summary>
    public override string ToString() => Path;

    private protected override byte[]? RecoverOriginal()
    {
        try
        {
            // A file of another length has been appended to or replaced, and its table would not be this result's.
            using FileStream file = Platform.Current.OpenRead(Path);
            return file.Length == CompressedBytes ? ExpandStart(file) : null;
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            return null;
        }
    }
}
