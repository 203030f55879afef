using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines.Following;

/// <summary>The name of a log, which leads to another file after each rotation.</summary>
internal interface ILogName
{
    /// <summary>Opens the file that has the name now, if that is another one and something has been written to it.</summary>
    Stream? OpenSuccessor(Stream file);

    /// <summary>Whether a file that has lost the name lives on under another, and so was rotated and not replaced.</summary>
    bool WasRenamed(Stream file);

    /// <summary>The length of a compressed file, without what is known to be an append that has not ended.</summary>
    long SettledLength(Stream file);

    /// <summary>The format of a file, or null for plain text.</summary>
    StandardFormat? Detect(SourceBuffer source);
}
