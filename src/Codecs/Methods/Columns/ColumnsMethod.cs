using TextCompression.Codecs.Methods.Columns.Coding;
using TextCompression.Codecs.Methods.Columns.Parsing;

namespace TextCompression.Codecs.Methods.Columns;

/// <summary>
/// Splits lines into templates and fields, learns how each column of fields is best predicted, and codes what is left.
/// docs/format/columns.md specifies the bytes.
/// </summary>
internal sealed class ColumnsMethod() : Method(
    45, "Columns", MethodFamily.Modeling, "Learns the templates and fields of logs, CSV and JSON, and codes them by column.")
{
    public override int BlockSize => 8 << 20;

    public override KnownAnswer KnownAnswer { get; } = new(0xB53E7E12, KnownAnswer.Log);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        while (!source.IsEmpty)
        {
            using Segment segment = new(source, settings.Portable);
            SegmentCoder.Write(segment, source.Length, destination, settings);
            source = source[segment.Length..];
        }
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        while (!destination.IsEmpty)
        {
            Sizes sizes = Sizes.Read(ref reader, destination.Length);
            SegmentCoder.Read(ref reader, sizes, destination[..sizes.Length], settings.Costs, settings.Cancellation);
            destination = destination[sizes.Length..];
        }

        if (!reader.Rest.IsEmpty)
        {
            throw Failure.Corrupt("bytes follow the last segment");
        }
    }
}
