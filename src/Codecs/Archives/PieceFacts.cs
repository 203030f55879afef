using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>What a reader says of its last piece, for one that gives that piece later.</summary>
internal readonly record struct PieceFacts(RecordedEncoding? Encoding, long PartPosition)
{
    public static PieceFacts Of(FormatReader reader) => new(reader.Encoding, reader.PartPosition);
}
