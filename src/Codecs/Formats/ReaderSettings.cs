using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats;

/// <summary>How to read one compressed source.</summary>
internal sealed record ReaderSettings
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The largest history window that a stream may ask for.</summary>
    public long MaxWindowBytes { get; init; } = 128 << 20;

    /// <summary>The trained table that the user gave. Built-in ones are found without it.</summary>
    public CodeTable? Table { get; init; }

    /// <summary>Receives what is odd and harmless, such as junk after a whole gzip, on the thread that reads.</summary>
    public Action<string>? Warn { get; init; }

    public CancellationToken Cancellation { get; init; }
}
