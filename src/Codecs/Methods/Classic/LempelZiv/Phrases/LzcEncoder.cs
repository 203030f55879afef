using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>Writes what follows the signature of a .Z file, from input that may come in pieces.</summary>
internal sealed class LzcEncoder : IDisposable
{
    /// <summary>
    /// The width grows after 256, 768, 1792... codes, and a clear code is put last in a batch. So a batch has one width and
    /// fills its groups, and the format's padding is never needed.
    /// </summary>
    private const int BatchSize = 256;

    private readonly CodeSpace _space;
    private readonly ByteBuffer _output;
    private readonly PhraseReport? _report;
    private readonly PhraseParser _parser;
    private readonly int[] _batch = new int[BatchSize];
    private int _count;
    private bool _clearing;
    private int _width = LzcHeader.NarrowestCode;
    private (long Bytes, long Bits) _sinceClear;
    private (long Bytes, long Bits) _sinceCheck;

    public LzcEncoder(CodeSpace space, long mostBytes, ByteBuffer output, PhraseReport? report = null)
    {
        (_space, _output, _report, _parser) = (space, output, report, new(space, mostBytes));
        _clearing = AlwaysClears;
        output.Write(LzcHeader.Flags(space));
    }

    public long PayloadBits { get; private set; }

    /// <summary>
    /// Programs disagree on the width of codes once a 9-bit dictionary is full, so it is cleared just before that.
    /// </summary>
    private bool AlwaysClears => _space.Bits == LzcHeader.NarrowestCode;

    /// <summary>How many bits to write between two looks at how well a full dictionary does.</summary>
    private int CheckBits => Math.Max(512, _space.Size / 16) * _space.Bits;

    public void Write(ReadOnlySpan<byte> input, CancellationToken cancellation)
    {
        while (!input.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = input.Length;
            int count = _parser.Parse(ref input, _batch.AsSpan(_count, BatchSize - (_clearing ? 1 : 0) - _count));
            _report?.Add(_batch.AsSpan(_count, count), _width);
            _count += count;
            _sinceCheck.Bytes += length - input.Length;
            if (_clearing && _count == BatchSize - 1)
            {
                Clear();
            }
            else if (_count == BatchSize)
            {
                WriteBatch();
                _clearing = HasGoneStale();
            }
        }
    }

    public void Finish()
    {
        if (_parser.Unfinished is int code)
        {
            _batch[_count++] = code << 8;
            _report?.Add(code, _width);
        }

        WriteBatch();
        _report?.EndDictionary();
    }

    public void Dispose() => _parser.Dispose();

    private void Clear()
    {
        _batch[_count++] = LzcHeader.ClearCode << 8;
        _report?.AddClear(LzcHeader.ClearCode, _width);
        _report?.EndDictionary();
        _parser.Reset();
        WriteBatch();
        _sinceClear = _sinceCheck = default;
        _clearing = AlwaysClears;
    }

    /// <summary>
    /// A full dictionary is kept while it does better than a new one is likely to, which is what this one averaged over its
    /// whole life, and while it shrinks the input at all.
    /// </summary>
    private bool HasGoneStale()
    {
        if (_parser.IsFull && _sinceCheck.Bits < CheckBits)
        {
            return false;
        }

        (long bytes, long bits) = _sinceCheck;
        _sinceClear = (_sinceClear.Bytes + bytes, _sinceClear.Bits + bits);
        _sinceCheck = default;
        return bits >= CheckBits && (bits > 8 * bytes || (bytes << 10) / bits < (_sinceClear.Bytes << 10) / _sinceClear.Bits);
    }

    [MethodImpl(Hot.Loop)]
    private void WriteBatch()
    {
        int width = _width;
        int bits = _count * width;
        Span<byte> room = _output.Reserve((bits / 8) + sizeof(uint));
        (uint pending, int position) = (0, 0);
        foreach (int token in _batch.AsSpan(0, _count))
        {
            pending |= (uint)token >> 8 << (position & 7);
            BinaryPrimitives.WriteUInt32LittleEndian(room[(position >> 3)..], pending);
            pending >>= ((position & 7) + width) & ~7;
            position += width;
        }

        _output.Advance((bits + 7) / 8);
        PayloadBits += bits;
        _sinceCheck.Bits += bits;
        (_count, _width) = (0, _space.Width(_parser.Next));
    }
}
