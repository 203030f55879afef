using TextCompression.Codecs.Formats;

namespace TextCompression;

/// <summary>One record that was compressed by itself, with no frame.</summary>
public sealed class CompressedRecord : CompressedData
{
    internal CompressedRecord(Outcome outcome, byte[] bytes)
        : base(outcome, bytes)
    {
    }

    /// <summary>The id of the table that it needs, which its bytes do not hold.</summary>
    public string? CodeTableId => Settings.Method.Table is { } table ? Codecs.Methods.CodeTable.ShowId(table.Id) : null;

    private protected override byte[] RecoverOriginal()
    {
        using RecordCodec codec = new(Settings.Chain, Settings.Method);
        return codec.Expand(Bytes).ToArray();
    }
}
