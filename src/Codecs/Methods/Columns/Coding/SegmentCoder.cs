using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Literals;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Planning;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>Frames a segment: its sizes, and its streams of literals, of decisions about values, and of raw bits.</summary>
internal static class SegmentCoder
{
    /// <summary>Fewer literals are coded in about the time that another thread takes to wake.</summary>
    private const int LeastLiteralsAside = 2 << 10;

    /// <summary>Writes a segment, given how much of the block was left at its start.</summary>
    public static void Write(Segment segment, int room, ByteBuffer destination, MethodSettings settings)
    {
        using PooledArray<byte> memory = MemoryForLiterals(segment.LiteralText.Length, out ArraySegment<byte> literals);
        using ByteBuffer packedLiterals = new(), decisions = new(), raw = new();
        segment.LiteralText.CopyTo(literals);
        using SideJob<ByteBuffer> packing = new(
            () => PackLiterals(literals, packedLiterals, settings.Cancellation),
            literals.Count < LeastLiteralsAside ? null : settings.Threads);

        Header header = new([.. segment.Forms], Planner.Choose(segment));
        Sizes sizes = new(
            segment.Length,
            literals.Count,
            segment.LineValues,
            segment.StringValues,
            segment.DefiningValues,
            header.Plans.Length,
            header.Forms.Length);
        Channel<Writing> channel = new() { Encoder = new(decisions), RawWriter = new(raw) };
        CodeValues(ref channel, sizes, header, literals, segment, default, costs: null, settings.Cancellation);
        channel.Encoder.Finish();
        channel.RawWriter.Finish();

        sizes.Write(destination, room);
        foreach (ByteBuffer stream in (ByteBuffer[])[packing.Finish(), decisions, raw])
        {
            destination.WriteVarint(stream.Length);
            destination.Write(stream.Span);
        }
    }

    public static void Read(
        ref ByteReader reader, Sizes sizes, Span<byte> destination, CostProfile? costs, CancellationToken cancellation)
    {
        using PooledArray<byte> memory = MemoryForLiterals(sizes.Literals, out ArraySegment<byte> literals);
        ReadOnlySpan<byte> packedLiterals = reader.ReadSized();
        costs?.StartSegment(sizes.Literals, packedLiterals.Length);
        Channel<Reading> channel = new() { Decoder = new(packedLiterals) };
        LiteralCoder<Reading>.Code(ref channel, literals, cancellation);

        channel = new() { Decoder = new(reader.ReadSized()), RawReader = new(reader.ReadSized()) };
        Header header = new(new Form[sizes.Forms], new Plan[sizes.Columns]);
        CodeValues(ref channel, sizes, header, literals, segment: null, destination, costs, cancellation);
        channel.RawReader.Finish();
    }

    private static ByteBuffer PackLiterals(ArraySegment<byte> literals, ByteBuffer packed, CancellationToken cancellation)
    {
        Channel<Writing> channel = new() { Encoder = new(packed) };
        LiteralCoder<Writing>.Code(ref channel, literals, cancellation);
        channel.Encoder.Finish();
        return packed;
    }

    private static PooledArray<byte> MemoryForLiterals(int length, out ArraySegment<byte> literals)
    {
        PooledArray<byte> memory = new(TextMatch.Margin + length + Math.Max(TextMatch.Margin, Output.Slack));
        memory.Span[..TextMatch.Margin].Clear();
        literals = new(memory.Array, TextMatch.Margin, length);
        return memory;
    }

    private static unsafe void CodeValues<TSide>(
        ref Channel<TSide> channel,
        Sizes sizes,
        Header header,
        ArraySegment<byte> literals,
        Segment? segment,
        scoped Span<byte> destination,
        CostProfile? costs,
        CancellationToken cancellation)
        where TSide : struct
    {
        using PooledArray<int> weights = new(Channel<TSide>.MemoryFor(sizes.WeightBits));
        fixed (int* memory = weights.Array)
        {
            channel.Start(memory, sizes.WeightBits);
            header.Code(ref channel);
            using RecordCoder<TSide> records = new(sizes, header, literals, segment);
            records.Code(ref channel, destination, costs, cancellation);
        }
    }
}
