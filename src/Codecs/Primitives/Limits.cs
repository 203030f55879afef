namespace TextCompression.Codecs.Primitives;

/// <summary>The fixed limits of the formats. Releases may raise them and never lower them.</summary>
internal static class Limits
{
    /// <summary>The most original bytes in one block.</summary>
    public const int BlockBytes = 32 << 20;

    /// <summary>The most bytes that one stage of a chain may write for a block, and so the most that a method is given.</summary>
    public const int StageBytes = 64 << 20;

    /// <summary>The most methods in a chain.</summary>
    public const int ChainLength = 8;

    /// <summary>The most entries in one file, with those of the archives inside it.</summary>
    public const int Entries = 1_000_000;

    /// <summary>The most archives and compressions that lie inside one another.</summary>
    public const int Nesting = 16;

    /// <summary>The longest byte array that every runtime can make.</summary>
    public const int ArrayBytes = 0x7FFFFFC7;
}
