using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Analysis;

/// <summary>Keeps an even, repeatable share of any number of records within a fixed amount of memory.</summary>
internal sealed class RecordSample(int maxBytes = RecordSample.TrainingBytes)
{
    public const int TrainingBytes = 16 << 20;

    /// <summary>A longer record is taken in parts, so that it cannot crowd out the sample or be dropped whole.</summary>
    private const int MaxRecordBytes = 1 << 16;

    /// <summary>What each record counts for beyond its bytes, which bounds their number too.</summary>
    private const int RecordOverhead = 8;

    private readonly List<(uint Ticket, byte[] Bytes)> _kept = [];
    private uint _seen;
    private uint _threshold = uint.MaxValue;
    private long _cost;

    public bool IsSampled => _threshold < uint.MaxValue;

    public int Count => _kept.Count;

    public ReadOnlyMemory<byte>[] Records => [.. _kept.Select(record => (ReadOnlyMemory<byte>)record.Bytes)];

    public void Add(ReadOnlySpan<byte> record)
    {
        for (; record.Length > MaxRecordBytes; record = record[MaxRecordBytes..])
        {
            Offer(record[..MaxRecordBytes]);
        }

        Offer(record);
    }

    /// <summary>Adds each line of a file, without its end. Lines in UTF-16 or UTF-32 become UTF-8, as piped strings do.</summary>
    public void AddLines(Stream file)
    {
        using SourceBuffer source = new(file);
        using ByteBuffer line = new();
        RecordedEncoding encoding = EncodingSniffer.Choose(source.Peek(TextShape.SampleBytes), null, null);
        source.Skip(encoding.PreambleLength());
        Decoder? wide = encoding.CodePage == TextEncodings.Utf8
            ? null
            : TextEncodings.With(encoding.CodePage, DecoderFallback.ReplacementFallback).GetDecoder();
        char[] characters = new char[wide is null ? 0 : SourceBuffer.Capacity];
        bool afterReturn = false;
        for (ArraySegment<byte> piece; (piece = source.Peek()).Count > 0; source.Skip(piece.Count))
        {
            ReadOnlySpan<byte> rest = wide is null
                ? piece.AsSpan()
                : Encoding.UTF8.GetBytes(characters, 0, wide.GetChars(piece.Array!, piece.Offset, piece.Count, characters, 0));
            for (int end; (end = rest.IndexOfAny((byte)'\r', (byte)'\n')) >= 0; rest = rest[(end + 1)..])
            {
                if (!(afterReturn && end == 0 && rest[0] == '\n'))
                {
                    line.Write(rest[..end]);
                    Add(line.Span);
                    line.Clear();
                }

                afterReturn = rest[end] == '\r';
            }

            afterReturn &= rest.IsEmpty;
            line.Write(rest);
            if (line.Length >= MaxRecordBytes)
            {
                Add(line.Span);
                line.Clear();
            }
        }

        if (line.Length > 0)
        {
            Add(line.Span);
        }
    }

    private void Offer(ReadOnlySpan<byte> record)
    {
        // Multiples of the golden ratio spread evenly and fall in with no period that the records may have.
        uint ticket = _seen++ * 0x9E3779B9;
        if (ticket > _threshold)
        {
            return;
        }

        _kept.Add((ticket, record.ToArray()));
        _cost += record.Length + RecordOverhead;
        while (_cost > maxBytes)
        {
            _threshold -= _threshold / 4;
            _kept.RemoveAll(kept => kept.Ticket > _threshold);
            _cost = _kept.Sum(kept => (long)kept.Bytes.Length + RecordOverhead);
        }
    }
}
