using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Analysis;

/// <summary>Times a method on records that are packed one by one.</summary>
internal static class RecordTrial
{
    private const int WarmUpRecords = 64;

    public static Trial Run(IReadOnlyList<ReadOnlyMemory<byte>> records, RecordCodec codec, CancellationToken cancellation)
    {
        RoundTrip([.. records.Take(WarmUpRecords)], codec, cancellation);
        return RoundTrip(records, codec, cancellation);
    }

    private static Trial RoundTrip(IReadOnlyList<ReadOnlyMemory<byte>> records, RecordCodec codec, CancellationToken cancellation)
    {
        using ByteBuffer packed = new();
        int[] starts = new int[records.Count + 1];
        bool matches = true;
        Cost compress = Cost.Of(CompressAll, threads: 1), expand = Cost.Of(ExpandAll, threads: 1);
        long base64Length = Enumerable.Range(0, records.Count)
            .Sum(index => Trial.Base64LengthOf(starts[index + 1] - starts[index]));
        return new(records.Sum(record => (long)record.Length), packed.Length, base64Length, compress, expand, matches);

        void CompressAll()
        {
            packed.Clear();
            for (int index = 0; index < records.Count; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                packed.Write(codec.Compress(records[index].Span));
                starts[index + 1] = packed.Length;
            }
        }

        void ExpandAll()
        {
            for (int index = 0; index < records.Count; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                matches &= codec.Expand(packed.Span[starts[index]..starts[index + 1]]).SequenceEqual(records[index].Span);
            }
        }
    }
}
