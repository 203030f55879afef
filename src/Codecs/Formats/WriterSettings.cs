using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats;

/// <summary>How to write one compressed stream.</summary>
internal sealed record WriterSettings
{
    /// <summary>What packs the blocks of a .tcz. A standard format has its own method.</summary>
    public MethodChain Chain { get; init; } = MethodChain.Default;

    public MethodSettings Method { get; init; } = MethodSettings.Default;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The input's likely length, where it is known. It sizes blocks and tables, and may turn out wrong.</summary>
    public long? ExpectedLength { get; init; }

    /// <summary>The encoding to record, when the input is text.</summary>
    public RecordedEncoding? Encoding { get; init; }
}
