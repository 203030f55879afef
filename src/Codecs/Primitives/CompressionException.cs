namespace TextCompression.Codecs;

/// <summary>Why an operation failed. Each name is also the start of a PowerShell error id.</summary>
public enum CompressionError
{
    /// <summary>The data breaks its format's rules or fails its checksum.</summary>
    CorruptData,

    /// <summary>The data ends before its format says that it should.</summary>
    TruncatedData,

    /// <summary>The data is in no format that the library reads.</summary>
    UnknownFormat,

    /// <summary>The data was written by a later release.</summary>
    UnsupportedVersion,

    /// <summary>A size, a count or a time passed its limit.</summary>
    LimitExceeded,

    /// <summary>The output would replace a file.</summary>
    DestinationExists,

    /// <summary>No method has the given name.</summary>
    UnknownMethod,

    /// <summary>A setting is unknown or out of range.</summary>
    InvalidOption,

    /// <summary>Text does not fit its encoding, or bytes are not text in it.</summary>
    InvalidText,

    /// <summary>The data needs a trained table, and none was given.</summary>
    CodeTableRequired,

    /// <summary>The data needs a different trained table than the one given.</summary>
    CodeTableMismatch,

    /// <summary>A method computes wrongly in this process, so it refuses to write.</summary>
    SelfTestFailed,

    /// <summary>Lines were to be chosen or ordered by time, and none has a stamp.</summary>
    TimeNotFound,

    /// <summary>A time stamp can be read in more than one way.</summary>
    AmbiguousTime,

    /// <summary>A row or a JSON value breaks the rules of its format.</summary>
    MalformedRecord,
}

/// <summary>The one exception that bad data or a bad setting causes.</summary>
public sealed class CompressionException : Exception
{
    internal CompressionException(CompressionError error, string message, Exception? cause = null)
        : base(message, cause) => Error = error;

    /// <summary>The kind of failure.</summary>
    public CompressionError Error { get; }
}
