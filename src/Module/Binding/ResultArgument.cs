using TextCompression.Codecs.Formats;

namespace TextCompression.Binding;

/// <summary>
/// What a result of Compress-Text says when it comes back as input. It is read by its properties, so a result that went through
/// remoting, Export-Clixml or Export-Csv counts as much as a live one.
/// </summary>
internal sealed record ResultArgument(
    string Method, byte[]? Bytes, string? Path, RecordedEncoding? Encoding, bool IsRecord, string? TableId)
{
    public static ResultArgument? From(PSObject item)
    {
        if (item.Properties[nameof(CompressionResult.CompressedBytes)] is null
            || Read<string>(nameof(CompressionResult.Method)) is not { } method)
        {
            return null;
        }

        byte[]? bytes = Read<byte[]>(nameof(CompressedData.Bytes))
            ?? (Read<string>(nameof(CompressedData.Base64)) is { } text ? BlobText.TryDecode(text) : null);
        string? path = Read<string>(nameof(CompressedFile.Path));
        RecordedEncoding? encoding = Read<int?>(nameof(CompressionResult.CodePage)) is int codePage
            ? new(codePage, Read<string>(nameof(CompressionResult.HasByteOrderMark)) == bool.TrueString)
            : null;
        bool isRecord = item.Properties[nameof(CompressedRecord.CodeTableId)] is not null;
        return bytes is null && path is null
            ? null
            : new(method, bytes, path, encoding, isRecord, Read<string>(nameof(CompressedRecord.CodeTableId)));

        T? Read<T>(string name) =>
            item.Properties[name]?.Value is { } value and not "" && LanguagePrimitives.TryConvertTo(value, out T converted)
                ? converted
                : default;
    }
}
