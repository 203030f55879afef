namespace TextCompression;

/// <summary>What a full check found of one item.</summary>
public sealed class IntegrityResult
{
    internal IntegrityResult(string source) => Source = source;

    /// <summary>The item's name.</summary>
    public string Source { get; }

    /// <summary>Its path, if it is a file.</summary>
    public string? Path { get; internal set; }

    /// <summary>The entry, if the item is one.</summary>
    public string? Entry { get; internal set; }

    /// <summary>Whether all of it expands and passes its format's checks.</summary>
    public bool IsValid => ErrorId is null;

    /// <summary>Its format, if that could be told.</summary>
    public string? Format { get; internal set; }

    /// <summary>Its length.</summary>
    public long? CompressedBytes { get; internal set; }

    /// <summary>The length that it expands to; null unless it is valid.</summary>
    public long? OriginalBytes { get; internal set; }

    /// <summary>Compressed over original.</summary>
    public double? Ratio => OriginalBytes > 0 ? (double?)CompressedBytes / OriginalBytes : null;

    /// <summary>The id of the error that reading it gives.</summary>
    public string? ErrorId { get; internal set; }

    /// <summary>What is wrong with it.</summary>
    public string? Cause { get; internal set; }
}
