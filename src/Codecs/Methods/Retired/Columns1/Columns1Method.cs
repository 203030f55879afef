using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>The decoder of the first model of Columns. docs/format/columns-1.md specifies the bytes.</summary>
internal sealed class Columns1Method() : Method(40, "Columns", MethodFamily.Modeling, "The first model of Columns.")
{
    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        throw new NotSupportedException("A retired model is only read.");

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        while (!destination.IsEmpty)
        {
            Sizes sizes = Sizes.Read(ref reader, destination.Length);
            ReadSegment(ref reader, sizes, destination[..sizes.Length], settings.Cancellation);
            destination = destination[sizes.Length..];
        }

        if (!reader.Rest.IsEmpty)
        {
            throw Failure.Corrupt("bytes follow the last segment");
        }
    }

    private static unsafe void ReadSegment(
        ref ByteReader reader, Sizes sizes, Span<byte> destination, CancellationToken cancellation)
    {
        ReadOnlySpan<byte> packedText = reader.ReadSized();
        Decisions decisions = new(reader.ReadSized(), reader.ReadSized());
        using PooledArray<byte> text = new(sizes.Text + Output.Slack);
        using PooledArray<int> counters = new(Decisions.MemoryFor(Math.Max(sizes.CounterBits, sizes.TextCounterBits)));
        fixed (int* memory = counters.Array)
        {
            if (packedText.IsEmpty)
            {
                decisions.Reset(memory, sizes.TextCounterBits);
                LiteralText.Read(ref decisions, text.Array.AsSpan(0, sizes.Text), cancellation);
            }
            else
            {
                ZstdBlocks.Plain.Fill(packedText, text.Span[..sizes.Text]);
            }

            decisions.Reset(memory, sizes.CounterBits);
            using RecordReader records = new(sizes, Header.Read(ref decisions, sizes), text.Array);
            records.ReadLines(ref decisions, destination, cancellation);
        }

        decisions.Finish();
    }
}
