using TextCompression.Codecs.Archives;

namespace TextCompression;

/// <summary>An entry of an archive. Piped into a cmdlet that reads, it stands for its content.</summary>
public sealed class CompressedEntry
{
    private readonly EntryInfo _info;

    internal CompressedEntry(string? path, EntryInfo info, int occurrence) =>
        (Path, _info, Occurrence) = (path, info, occurrence);

    /// <summary>The archive's file; null for data in memory.</summary>
    public string? Path { get; }

    /// <summary>The whole way to it, through folders and inner archives, with / between them.</summary>
    public string FullName => _info.Name;

    /// <summary>The last part of that.</summary>
    public string Name => EntryNames.LastPart(FullName);

    /// <summary>Its length once it is extracted.</summary>
    public long? Length => _info.Length;

    /// <summary>In local time; null where the archive does not say.</summary>
    public DateTime? LastWriteTime => _info.LastWriteUtc?.ToLocalTime();

    /// <summary>File, Link or Special.</summary>
    public string Kind => _info.Kind.ToString();

    /// <summary>Which of the entries with this full name it is, from 1.</summary>
    public int Occurrence { get; }

    /// <summary>The full name.</summary>
    public override string ToString() => FullName;
}
