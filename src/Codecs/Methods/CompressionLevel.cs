namespace TextCompression.Codecs;

/// <summary>How much time to spend on making the output small.</summary>
public enum CompressionLevel
{
    /// <summary>The balance of size and speed; the default.</summary>
    Optimal,

    /// <summary>The least time.</summary>
    Fastest,

    /// <summary>The fewest bytes.</summary>
    SmallestSize,
}
