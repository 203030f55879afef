using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Planning;
using TextCompression.Codecs.Methods.Columns.Text;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>Sets up the tables for a segment, and frames its streams: packed text, coded decisions and raw bits.</summary>
internal static class SegmentCoder
{
    // Modelling spelled text saves about a fifth of what Zstandard leaves, and takes ten times as long to undo. That is
    // worth it unless there is much text and it is still a small part of the segment.
    private const int LeastPackedText = 128 << 10;
    private const int LeastBytesPerPackedByte = 8;

    /// <summary>What writing needs after the parser, in that order.</summary>
    public static EarlyJit WritingStages { get; } = new(() =>
    [
        typeof(Spelling), typeof(Survey), typeof(Sample), typeof(Estimator), typeof(Cost), typeof(MatchFinder),
        typeof(Channel<Writing>), typeof(RecordCoder<Writing>), typeof(ValueCoder<Writing>),
    ]);

    /// <summary>Writes a segment, given how much of the block was left at its start.</summary>
    public static void Write(Segment segment, int room, ByteBuffer destination, CancellationToken cancellation)
    {
        Header header = new([.. segment.Forms], Planner.Choose(segment));
        Sizes sizes = new(
            segment.Length, segment.Values.Count, segment.Spelling.Length, header.Plans.Length, header.Forms.Length);
        using PooledArray<byte> spelled = new(sizes.Text + Output.Slack);
        using ByteBuffer packed = new(), decisions = new(), raw = new();
        using Growing<Match> matches = new();
        Span<byte> text = spelled.Span[..sizes.Text];
        segment.Spelling.CopyTo(text);
        if (text.Length >= LeastPackedText && text.Length <= sizes.Length / LeastBytesPerPackedByte)
        {
            ZstdBlocks.Plain.Compress(text, packed, new MethodSettings { Cancellation = cancellation });
        }
        else
        {
            MatchFinder.Find(text, matches, cancellation);
        }

        Channel<Writing> channel = new() { Encoder = new(decisions), RawWriter = new(raw) };
        Code(ref channel, new(sizes, header, spelled.Array, packed.Length > 0, matches, segment), default, cancellation);
        channel.Encoder.Finish();
        channel.RawWriter.Finish();
        sizes.Write(destination, room);
        foreach (ByteBuffer stream in (ByteBuffer[])[packed, decisions, raw])
        {
            destination.WriteVarint(stream.Length);
            destination.Write(stream.Span);
        }
    }

    public static void Read(ref ByteReader reader, Sizes sizes, Span<byte> destination, CancellationToken cancellation)
    {
        using PooledArray<byte> spelled = new(sizes.Text + Output.Slack);
        ReadOnlySpan<byte> packed = reader.ReadSized();
        if (!packed.IsEmpty)
        {
            ZstdBlocks.Plain.Fill(packed, spelled.Span[..sizes.Text]);
        }

        Channel<Reading> channel = new() { Decoder = new(reader.ReadSized()), RawReader = new(reader.ReadSized()) };
        Header header = new(new Form[sizes.Forms], new Plan[sizes.Columns]);
        Code(ref channel, new(sizes, header, spelled.Array, !packed.IsEmpty, null, null), destination, cancellation);
        channel.RawReader.Finish();
    }

    private static unsafe void Code<TSide>(
        ref Channel<TSide> channel, Parts parts, scoped Span<byte> destination, CancellationToken cancellation)
        where TSide : struct
    {
        Sizes sizes = parts.Sizes;
        using PooledArray<int> counters = new(Channel<TSide>.MemoryFor(Math.Max(sizes.CounterBits, sizes.TextCounterBits)));
        fixed (int* memory = counters.Array)
        {
            if (!parts.IsTextPacked)
            {
                channel.Reset(memory, sizes.TextCounterBits);
                Span<Match> matches = parts.Matches is null ? default : parts.Matches.Span;
                TextCoder.Code(ref channel, parts.Text.AsSpan(0, sizes.Text), matches, cancellation);
            }

            channel.Reset(memory, sizes.CounterBits);
            parts.Header.Code(ref channel);
            using RecordCoder<TSide> records = new(sizes, parts.Header, parts.Text, parts.Segment);
            records.Code(ref channel, destination, cancellation);
        }
    }

    /// <summary>The last two are the encoder's alone.</summary>
    private sealed record Parts(
        Sizes Sizes, Header Header, byte[] Text, bool IsTextPacked, Growing<Match>? Matches, Segment? Segment);
}
