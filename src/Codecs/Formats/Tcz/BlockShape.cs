namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>What a reader of lines must know of a block to pass over it. A note stores these bits.</summary>
[Flags]
internal enum BlockShape
{
    None = 0,

    /// <summary>Its last unit is LF, so no line goes on in the next block.</summary>
    EndsWithLineFeed = 1,

    /// <summary>It starts with a byte order mark, which overrules -Encoding.</summary>
    StartsWithMark = 2,

    /// <summary>Its unit is the byte, and it is not valid UTF-8.</summary>
    NotUtf8 = 4,
}
