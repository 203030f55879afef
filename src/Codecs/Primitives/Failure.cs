namespace TextCompression.Codecs.Primitives;

/// <summary>
/// Makes the common exceptions. A cause is a lower-case clause with no full stop; a message is whole sentences.
/// </summary>
internal static class Failure
{
    public static CompressionException Corrupt(string cause, Exception? inner = null) =>
        new(CompressionError.CorruptData, $"The data is damaged: {cause}.", inner);

    public static CompressionException Truncated(string cause, Exception? inner = null) =>
        new(CompressionError.TruncatedData, $"The data is cut short: {cause}.", inner);

    public static CompressionException LaterVersion(string format, int version) => new(
        CompressionError.UnsupportedVersion,
        $"It has version {version} of the {format} format, which this release does not know. Update TextCompression.");

    public static CompressionException Limit(string message) => new(CompressionError.LimitExceeded, message);

    public static CompressionException InvalidOption(string message) => new(CompressionError.InvalidOption, message);

    public static CompressionException ExpandsPast(long maxBytes) =>
        Limit($"It expands to more than {maxBytes:N0} bytes. Raise -MaxBytes to allow more.");
}
