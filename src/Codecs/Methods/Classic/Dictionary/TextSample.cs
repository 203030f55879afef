namespace TextCompression.Codecs.Methods.Classic.Dictionary;

/// <summary>
/// The text that a dictionary is learned from, in short pieces that no entry may cross. A text that is over the limit gives
/// pieces from all of its length.
/// </summary>
internal sealed class TextSample : IDisposable
{
    public const int MaxPieceLength = 4096;

    /// <summary>About the most that training looks at, which bounds its time and memory.</summary>
    private const int TrainingBytes = 2 << 20;

    private readonly ByteBuffer _text = new();
    private readonly List<int> _bounds = [0];
    private readonly long _total;
    private readonly int _limit;
    private uint _draw;

    private TextSample(long total, int limit) => (_total, _limit) = (total, limit);

    public int Length => _text.Length;

    public int Pieces => _bounds.Count - 1;

    /// <summary>How many bytes the sample stands for.</summary>
    public long Total => _total;

    public static TextSample Of(ReadOnlySpan<byte> block, int limit)
    {
        TextSample sample = new(block.Length, limit);
        sample.Offer(block);
        return sample;
    }

    public static TextSample Of(IReadOnlyList<ReadOnlyMemory<byte>> records)
    {
        TextSample sample = new(records.Sum(record => (long)record.Length), TrainingBytes);
        foreach (ReadOnlyMemory<byte> record in records)
        {
            sample.Offer(record.Span);
        }

        return sample;
    }

    public int Start(int piece) => _bounds[piece];

    public ReadOnlySpan<byte> Piece(int piece) => _text.Span[_bounds[piece].._bounds[piece + 1]];

    public void Dispose() => _text.Dispose();

    private void Offer(ReadOnlySpan<byte> text)
    {
        for (int start = 0; start < text.Length; start += MaxPieceLength)
        {
            // Steps of the golden ratio spread evenly, and cannot fall in with records that alternate.
            if ((long)(((ulong)_draw * (ulong)_total) >> 32) < _limit)
            {
                _text.Write(text.Slice(start, Math.Min(MaxPieceLength, text.Length - start)));
                _bounds.Add(_text.Length);
            }

            _draw += 0x9E3779B9;
        }
    }
}
