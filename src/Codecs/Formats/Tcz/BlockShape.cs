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

    /// <summary>It holds "#Fields:", by which a W3C log names its columns.</summary>
    NamesFields = 8,

    /// <summary>Its last odd run of double quotes may start a field of CSV, which the next block would then go on with.</summary>
    MayEndInQuotes = 16,

    /// <summary>That run cannot start a field. With neither bit there is no such run, and it ends as it started.</summary>
    EndsOutsideQuotes = 32,

    /// <summary>
    /// Past blanks, controls and byte order marks it is empty or starts with { or [; or {" follows an LF in it.
    /// </summary>
    MayStartJson = 64,

    /// <summary>It has several lines, and each starts with {" and ends with the bracket that balances that.</summary>
    ObjectLines = 128,

    /// <summary>UTF-16 may start or end in it, so its count of lines and its other notes may not hold.</summary>
    ChangesEncoding = 256,
}
