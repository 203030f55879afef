using System.IO.Compression;
using Clast.Fsst;
using TextCompression.Codecs.Formats;

namespace TextCompression.Benchmarks.Coders;

/// <summary>Codes records one by one, with a call for each in either direction.</summary>
internal sealed class RecordCoder(string name, byte[][] records, RecordCoder.Step compress, RecordCoder.Step expand)
    : Coder(name, [.. records.SelectMany(record => record)])
{
    /// <summary>More than any of the coders adds to twice a record's length.</summary>
    private const int Slack = 64;

    private readonly byte[] _packed = new byte[records.Sum(record => (2 * record.Length) + Slack)];
    private readonly int[] _starts = new int[records.Length + 1];

    /// <summary>Codes one record, and gives the length of the result.</summary>
    public delegate int Step(ReadOnlySpan<byte> source, Span<byte> destination);

    protected override long PackedLength => _starts[^1];

    public static RecordCoder Ours(CodeTable table, byte[][] records)
    {
        RecordCodec codec = new(new(table.Method), new() { Table = table });
        return new(
            table.Method.Name,
            records,
            (record, packed) => Copy(codec.Compress(record), packed),
            (packed, record) => Copy(codec.Expand(packed), record));
    }

    public static RecordCoder Fsst(byte[][] sample, byte[][] records)
    {
        SymbolTable table = FsstEncoder.BuildSymbolTable(sample);
        FsstDecoder decoder = FsstDecoder.FromSymbolTable(table);
        return new(
            "FSST",
            records,
            (record, packed) => FsstEncoder.TryCompress(table, record, packed, out int length) ? length : 0,
            (packed, record) => decoder.TryDecompress(packed, record, out int length) ? length : 0);
    }

    /// <summary>What a program without a trained table would do.</summary>
    public static void GZipEach(byte[][] records)
    {
        using MemoryStream packed = new();
        foreach (byte[] record in records)
        {
            packed.Position = 0;
            using GZipStream gzip = new(packed, System.IO.Compression.CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(record);
        }
    }

    public override void Compress()
    {
        for (int index = 0; index < records.Length; index++)
        {
            _starts[index + 1] = _starts[index] + compress(records[index], _packed.AsSpan(_starts[index]));
        }
    }

    public override void Expand()
    {
        for (int index = 0, length = 0; index < records.Length; index++)
        {
            length += expand(_packed.AsSpan(_starts[index].._starts[index + 1]), Expanded.AsSpan(length));
        }
    }

    private static int Copy(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        source.CopyTo(destination);
        return source.Length;
    }
}
