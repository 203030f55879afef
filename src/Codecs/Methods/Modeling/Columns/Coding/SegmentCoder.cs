namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Sets up the tables for a segment, and frames its two streams: coded decisions and raw bits.</summary>
internal static class SegmentCoder
{
    /// <summary>Writes a segment, given how much of the block was left at its start.</summary>
    public static void Write(Segment segment, int room, ByteBuffer destination, CancellationToken cancellation)
    {
        Header header = new([.. segment.Forms], Planner.Choose(segment));
        Sizes sizes = new(
            segment.Length, segment.Values.Count, segment.Spelling.Length, header.Plans.Length, header.Forms.Length);
        sizes.Write(destination, room);
        using ByteBuffer decisions = new(), raw = new();
        Channel<Writing> channel = new() { Encoder = new(decisions), RawWriter = new(raw) };
        Code(ref channel, sizes, header, segment, default, cancellation);
        channel.Encoder.Finish();
        channel.RawWriter.Finish();
        destination.WriteVarint(decisions.Length);
        destination.Write(decisions.Span);
        destination.WriteVarint(raw.Length);
        destination.Write(raw.Span);
    }

    public static void Read(ref ByteReader reader, Sizes sizes, Span<byte> destination, CancellationToken cancellation)
    {
        Channel<Reading> channel = new() { Decoder = new(reader.ReadSized()), RawReader = new(reader.ReadSized()) };
        Header header = new(new Form[sizes.Forms], new Plan[sizes.Columns]);
        Code(ref channel, sizes, header, null, destination, cancellation);
        channel.RawReader.Finish();
    }

    private static unsafe void Code<TSide>(
        ref Channel<TSide> channel,
        Sizes sizes,
        Header header,
        Segment? segment,
        scoped Span<byte> destination,
        CancellationToken cancellation)
        where TSide : struct
    {
        using PooledArray<int> counters = new(Channel<TSide>.MemoryFor(Math.Max(sizes.CounterBits, sizes.TextCounterBits)));
        using PooledArray<byte> spelled = new(sizes.Text + Output.Slack);
        using Growing<Match> matches = new();
        Span<byte> text = spelled.Span[..sizes.Text];
        if (segment is not null)
        {
            segment.Spelling.CopyTo(text);
            MatchFinder.Find(text, matches, cancellation);
        }

        fixed (int* memory = counters.Array)
        {
            channel.Reset(memory, sizes.TextCounterBits);
            TextCoder.Code(ref channel, text, matches.Span, cancellation);
            channel.Reset(memory, sizes.CounterBits);
            header.Code(ref channel);
            using RecordCoder<TSide> records = new(sizes, header, spelled.Array, segment);
            records.Code(ref channel, destination, cancellation);
        }
    }
}
