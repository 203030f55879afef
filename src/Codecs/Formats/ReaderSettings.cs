using System.Text;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats;

/// <summary>How to read one compressed source.</summary>
internal sealed record ReaderSettings
{
    public const long DefaultMaxWindowBytes = 128 << 20;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The largest history window that a stream may ask for.</summary>
    public long MaxWindowBytes { get; init; } = DefaultMaxWindowBytes;

    /// <summary>
    /// The most original bytes that the caller will take. It counts them itself; a reader uses this to refuse work beforehand.
    /// </summary>
    public long MaxBytes { get; init; } = long.MaxValue;

    /// <summary>
    /// The most bytes to unpack from what is packed inside other packed data; null to go by the source's length.
    /// </summary>
    public long? MaxNestedBytes { get; init; }

    /// <summary>The encoding of those names in an archive that are not marked as Unicode; null to guess.</summary>
    public Encoding? EntryEncoding { get; init; }

    /// <summary>The trained table that the user gave. Built-in ones are found without it.</summary>
    public CodeTable? Table { get; init; }

    /// <summary>Receives what is odd and harmless, such as junk after a whole gzip, on the thread that reads.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Whether to compare what a .tcz says of each block, for the sake of searches, with the block's content.</summary>
    public bool ChecksNotes { get; init; }

    /// <summary>Whether an archive is to give what is left of it, and to warn of the rest.</summary>
    public bool Salvages { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The settings that read back what those wrote.</summary>
    public static ReaderSettings For(WriterSettings written) =>
        new() { Threads = written.Threads, Table = written.Method.Table, Cancellation = written.Method.Cancellation };
}
