namespace TextCompression.Codecs.Formats.Standard;

/// <summary>What the parts of an xz stream share.</summary>
internal static class XzFields
{
    /// <summary>Every part is padded with zeros to a multiple of this.</summary>
    public const int Alignment = 4;

    public const int LongestNumber = 9;

    public static int PaddingAfter(long length) => (int)(-length & (Alignment - 1));

    public static bool IsPadding(ReadOnlySpan<byte> bytes) => bytes.IsEmpty || (bytes[0] == 0 && bytes.StartsWith(bytes[1..]));

    /// <summary>A varint of at most 63 bits, in its shortest form.</summary>
    public static long ReadXzNumber(this ref ByteReader reader)
    {
        ReadOnlySpan<byte> start = reader.Rest;
        ulong number = reader.ReadVarint();
        int length = start.Length - reader.Rest.Length;
        Require(length == 1 || (length <= LongestNumber && start[length - 1] != 0), "number");
        return (long)number;
    }

    public static void Require(bool condition, string part)
    {
        if (!condition)
        {
            throw Failure.Corrupt($"an xz {part} is not valid");
        }
    }
}
