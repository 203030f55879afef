using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Work;

/// <summary>Moves one stream. Its appended parts become one, except where a join says how the text behind it is read.</summary>
/// <param name="reading">How to read the source.</param>
/// <param name="writing">How to write.</param>
/// <param name="givenCodePage">The user's -Encoding, which a .tcz records where the source has no record or mark.</param>
internal sealed class StreamTransfer(ReaderSettings reading, WriterSettings writing, int? givenCodePage)
    : Transfer(reading, writing)
{
    private const int MostDeflateRatio = 1032;

    private readonly List<string> _methods = [];

    private WritableFormat Format => FormatCatalog.For(Writing.Chain);

    protected override void Copy(SourceBuffer source, StandardFormat format, Stream output, XxHash128 hash)
    {
        WriterSettings settings = Writing with { ExpectedLength = LikelyLength(source, format) };
        using FormatReader reader = Watch(format.CreateReader(source, Reading), hash, keepsEncoding: Format is TczFormat);

        // Some programs read only the first member of a gzip, so a file that is handed over gets no second.
        bool keepsJoins = Format is TczFormat || (Format == format && format.CanJoin);
        ArraySegment<byte> piece = reader.Read();
        Encoding = EncodingToRecord(reader, piece);
        do
        {
            (RecordedEncoding? encoding, long part) = (reader.Encoding, reader.PartPosition);
            using FormatWriter writer = Format.CreateWriter(output, settings with { Encoding = EncodingToRecord(reader, piece) });
            bool isMarkedJoin;
            do
            {
                writer.Write(piece);
                piece = reader.Read();
                isMarkedJoin = reader.PartPosition != part && EncodingSniffer.HasByteOrderMark(piece);
                part = reader.PartPosition;
            }
            while (piece.Count > 0 && !(keepsJoins && (isMarkedJoin || reader.Encoding?.CodePage != encoding?.CodePage)));

            writer.Finish();
            _methods.AddRange(writer.MethodName.Split([", "], StringSplitOptions.None));
        }
        while (piece.Count > 0);

        MethodName = string.Join(", ", _methods.Distinct());
    }

    protected override void Hash(SourceBuffer written, ReaderSettings settings, XxHash128 hash)
    {
        using FormatReader reader = Format.CreateReader(written, settings);
        foreach (ArraySegment<byte> piece in reader.Pieces())
        {
            hash.Append(piece);
        }
    }

    /// <summary>The original length, where the end of the source tells it. It only sizes the blocks.</summary>
    private static long? LikelyLength(SourceBuffer source, StandardFormat format)
    {
        if (format is GZipFormat && source.Length > sizeof(uint))
        {
            // This is the length of the last member, less any whole 4 GB.
            long length =
                BinaryPrimitives.ReadUInt32LittleEndian(Lookahead.At(source, source.Length - sizeof(uint), sizeof(uint)));
            return length >= source.Length && length / MostDeflateRatio <= source.Length ? length : null;
        }

        try
        {
            return format is TczFormat ? new TczIndex(source).Blocks.Sum(block => (long)block.Entry.OriginalLength) : null;
        }
        finally
        {
            source.Seek(0);
        }
    }

    private RecordedEncoding? EncodingToRecord(FormatReader reader, ReadOnlySpan<byte> start) =>
        Format is not TczFormat ? null
        : reader.Encoding ?? (givenCodePage is null ? null : EncodingSniffer.Choose(start, recorded: null, givenCodePage));
}
