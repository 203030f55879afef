namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Sets up the tables for a segment, and frames its two streams: coded decisions and raw bits.</summary>
internal static class SegmentCoder
{
    public static void Write(Segment segment, Sizes sizes, Header header, ByteBuffer destination, CancellationToken cancellation)
    {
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
        ref Channel<TSide> channel, Sizes sizes, Header header, Segment? segment, scoped Span<byte> destination, CancellationToken cancellation)
        where TSide : struct
    {
        using PooledArray<int> counters = new(Channel<TSide>.MemoryFor(Math.Max(sizes.CounterBits, sizes.TextCounterBits)));
        using PooledArray<byte> text = new(sizes.Text + Output.Slack);
        fixed (int* memory = counters.Array)
        {
            channel.Reset(memory, sizes.TextCounterBits);
            if (segment is null)
            {
                TextCoder.Code(ref channel, text.Span[..sizes.Text], []);
            }
            else
            {
                segment.Spelling.CopyTo(text.Span);
                using Growing<Match> matches = MatchFinder.Find(text.Span[..sizes.Text]);
                TextCoder.Code(ref channel, text.Span[..sizes.Text], matches.Span);
            }

            channel.Reset(memory, sizes.CounterBits);
            header.Code(ref channel);
            using RecordCoder<TSide> records = new(sizes, header, text.Array, segment);
            records.Code(ref channel, destination, cancellation);
        }
    }
}
