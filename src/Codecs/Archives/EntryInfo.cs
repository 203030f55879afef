namespace TextCompression.Codecs.Archives;

internal enum EntryKind
{
    File,
    Folder,

    /// <summary>A symbolic or a hard link.</summary>
    Link,

    /// <summary>A device, a pipe or a socket.</summary>
    Special,
}

/// <summary>What an archive says of one entry. Whatever it does not say is null.</summary>
/// <param name="Name">Its untrusted name, with / between folders and none at its end. It may be rooted or hold "..".</param>
/// <param name="Kind">What it is.</param>
internal sealed record EntryInfo(string Name, EntryKind Kind = EntryKind.File)
{
    public long? Length { get; init; }

    public DateTime? LastWriteUtc { get; init; }

    /// <summary>The twelve permission bits.</summary>
    public int? UnixMode { get; init; }

    public bool IsEncrypted { get; init; }

    /// <summary>For a hard link, the name of the earlier entry that holds its content.</summary>
    public string? SameAs { get; init; }

    /// <summary>What it is, for a message about one that is neither a file nor a folder.</summary>
    public string Description =>
        Kind == EntryKind.Special ? "a device or a pipe" : SameAs is null ? "a symbolic link" : $"a hard link to {SameAs}";
}
