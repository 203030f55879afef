namespace TextCompression;

/// <summary>Compressed data in memory.</summary>
public class CompressedData : CompressionResult
{
    internal CompressedData(Outcome outcome, byte[] bytes)
        : base(outcome) => Bytes = bytes;

    /// <summary>The compressed bytes.</summary>
    public byte[] Bytes { get; }

    /// <summary>The same as Base64, worked out each time it is read.</summary>
    public string Base64 => Convert.ToBase64String(Bytes);

    /// <summary>The Base64, which is the form that Expand-Text can read back from a string.</summary>
    public override string ToString() => Base64;

    private protected override byte[]? RecoverOriginal() => ExpandStart(new MemoryStream(Bytes, writable: false));
}
