using System.Runtime.InteropServices;
using System.Text;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>Turns text into bytes and back with nothing replaced: what would not come back exactly is InvalidText.</summary>
internal static class ExactText
{
    /// <summary>The longest string that .NET can make.</summary>
    private const int MaxCharacters = 0x3FFFFFDF;

    /// <param name="text">The text.</param>
    /// <param name="strict">An encoding from <see cref="TextEncodings.Strict"/>.</param>
    /// <param name="destination">Where to append the bytes.</param>
    public static void Encode(string text, Encoding strict, ByteBuffer destination)
    {
        try
        {
            // Short text takes the generous bound, which saves a pass.
            destination.Reserve(text.Length < 1 << 16 ? strict.GetMaxByteCount(text.Length) : strict.GetByteCount(text));
            byte[] bytes = destination.Segment.Array!;
            int count = strict.GetBytes(text, 0, text.Length, bytes, destination.Length);

            // A few code pages map two characters to the same bytes and raise no error.
            if (strict is not (UTF8Encoding or UnicodeEncoding) && strict.GetString(bytes, destination.Length, count) != text)
            {
                throw new CompressionException(
                    CompressionError.InvalidText, $"{strict.WebName} would change the text. Choose another -Encoding.");
            }

            destination.Advance(count);
        }
        catch (EncoderFallbackException failure)
        {
            int character = failure.IsUnknownSurrogate() ? char.ConvertToUtf32(failure.CharUnknownHigh, failure.CharUnknownLow)
                : failure.CharUnknown;
            string advice = character is >= 0xD800 and < 0xE000
                ? "It is half of a surrogate pair, which no encoding holds. Repair the string, or compress it as bytes."
                : "Choose another -Encoding.";
            throw new CompressionException(
                CompressionError.InvalidText,
                $"{strict.WebName} cannot hold U+{character:X4} at index {failure.Index}. {advice}", failure);
        }
    }

    public static unsafe string Decode(ReadOnlySpan<byte> bytes, RecordedEncoding? recorded, int? givenCodePage)
    {
        RecordedEncoding chosen = EncodingSniffer.Choose(bytes, recorded, givenCodePage);
        Encoding strict = TextEncodings.Strict(chosen.CodePage);
        bytes = bytes[chosen.PreambleLength()..];
        try
        {
            fixed (byte* start = &MemoryMarshal.GetReference(bytes))
            {
                return bytes.IsEmpty ? ""
                    : bytes.Length <= MaxCharacters || strict.GetCharCount(start, bytes.Length) <= MaxCharacters
                        ? strict.GetString(start, bytes.Length)
                    : throw Failure.Limit("It is too long for one string. Expand it to a file, or use -AsBytes.");
            }
        }
        catch (DecoderFallbackException failure)
        {
            throw new CompressionException(
                CompressionError.InvalidText,
                $"The bytes near offset {Math.Max(0, failure.Index):N0} are not {strict.WebName} text. "
                + "Name their encoding with -Encoding, or take them with -AsBytes.",
                failure);
        }
    }

    /// <summary>All that a reader gives. Joined parts that record different encodings are each read in their own.</summary>
    public static string ReadAll(FormatReader reader, long maxBytes, RecordedEncoding? recorded, int? givenCodePage)
    {
        List<string> parts = [];
        List<byte[]> pieces = [];
        RecordedEncoding? current = null;
        foreach (ArraySegment<byte> piece in reader.AllPieces(Math.Min(maxBytes, Limits.ArrayBytes)))
        {
            if (pieces.Count > 0 && reader.Encoding != current)
            {
                EndPart();
            }

            current = reader.Encoding;
            pieces.Add(piece.AsSpan().ToArray());
        }

        EndPart();
        return string.Concat(parts);

        void EndPart()
        {
            byte[] bytes = ReaderExtensions.Join(pieces);
            pieces.Clear();
            parts.Add(Decode(bytes, current ?? recorded, givenCodePage));
        }
    }
}
