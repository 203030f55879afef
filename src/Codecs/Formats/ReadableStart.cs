namespace TextCompression.Codecs.Formats;

/// <summary>
/// Salvages a format that has no independent blocks: ends at the first fault, with a warning in place of the error.
/// </summary>
internal sealed class ReadableStart(FormatReader reader, Action<string>? warn) : FormatReader
{
    private long _returned;

    public override string FormatName => reader.FormatName;

    public override ArraySegment<byte> Read()
    {
        try
        {
            ArraySegment<byte> piece = reader.Read();
            _returned += piece.Count;
            return piece;
        }
        catch (CompressionException failure)
            when (failure.Error is CompressionError.CorruptData or CompressionError.TruncatedData)
        {
            warn?.Invoke(
                $"Only the first {_returned:N0} bytes could be read; whatever followed is missing. {failure.Message} "
                + $"{FormatName} checks its data at the end or not at all, so the bytes that were read are unverified.");
            return new([]);
        }
    }

    public override void Dispose() => reader.Dispose();
}
