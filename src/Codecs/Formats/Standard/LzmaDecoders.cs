using System.Buffers.Binary;
using SharpCompress.Common;
using SharpCompress.Compressors.LZMA;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Makes the library's LZMA decoders. It has limits of its own, 64 MB, in static settings. It looks at those only while it makes
/// a decoder, so a larger dictionary that the user allows raises them for no longer than that.
/// </summary>
internal static class LzmaDecoders
{
    /// <summary>The most that the library takes, and that xz writes.</summary>
    public const long LargestDictionary = 1536 << 20;

    private static readonly object LimitLock = new();

    /// <summary>For LZMA data of the given original length, or where that is -1, up to its end mark.</summary>
    public static LzmaStream ForLzma(byte properties, long dictionaryBytes, long length, SourceStream input)
    {
        byte[] header = [properties, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(1), (uint)dictionaryBytes);
        return Allowing(
            dictionaryBytes, () => input.Guard(() => LzmaStream.Create(header, input, inputSize: -1, length, leaveOpen: true)));
    }

    public static LzmaStream ForLzma2(byte dictionaryCode, long dictionaryBytes, SourceStream input) =>
        Allowing(dictionaryBytes, () => LzmaStream.Create([dictionaryCode], input, leaveOpen: true));

    /// <summary>Runs a call in which the library makes a decoder.</summary>
    public static T Allowing<T>(long dictionaryBytes, Func<T> create)
    {
        if (dictionaryBytes > LargestDictionary)
        {
            throw Failure.Limit($"It needs a window of {dictionaryBytes:N0} bytes, and the most for xz and LZMA is 1.5 GB.");
        }

        lock (LimitLock)
        {
            (long first, long second) = (DictionarySizeLimits.Lzma, DictionarySizeLimits.Lzma2);
            try
            {
                DictionarySizeLimits.Lzma = Math.Max(first, dictionaryBytes);
                DictionarySizeLimits.Lzma2 = Math.Max(second, dictionaryBytes);
                return create();
            }
            finally
            {
                (DictionarySizeLimits.Lzma, DictionarySizeLimits.Lzma2) = (first, second);
            }
        }
    }
}
