using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Literals;

/// <summary>
/// Codes the literals in three gears, so that time goes where the information is: one decision for a whole stretch of a long
/// match, one for each byte of a short match, and a <see cref="ByteCoder"/> for the bytes that no match predicts.
/// </summary>
internal unsafe struct LiteralCoder<TSide>
    where TSide : struct
{
    /// <summary>From this run on, a byte is first confirmed as the expected one, and no better match is looked for.</summary>
    private const int TrustedRun = 3;

    /// <summary>From this run on, stretches are tried. 16 makes messy text 1% smaller, and takes a fifth longer.</summary>
    private const int LongRun = 8;

    private const int LeastStretch = 2;
    private const int MostStretch = 1024;

    /// <summary>A stretch that fails is halved down to this length, and then taken byte by byte.</summary>
    private const int LeastHalved = 8;

    private const int RunStates = 16;
    private const int StepsPerPoll = 1 << 14;

    // Where the weights for each kind of decision begin.
    private const uint HalfOffset = 0;
    private const uint StretchOffset = 64;
    private const uint StretchHistoryOffset = 320;
    private const uint HitOffset = 512;

    private readonly byte* _text;
    private readonly int _length;
    private readonly ByteCoder _bytes;
    private TextMatch _match;
    private Token _token;
    private int _position;

    /// <summary>A stretch has failed, so a miss comes before this place.</summary>
    private int _missBefore;

    private LiteralCoder(byte* text, int length, ByteCoder bytes, TextMatch match)
    {
        _text = text;
        (_length, _bytes, _match) = (length, bytes, match);
    }

    /// <summary>Writes the text, or fills it. It has the margins that <see cref="TextMatch"/> asks for.</summary>
    public static void Code(ref Channel<TSide> channel, ArraySegment<byte> text, CancellationToken cancellation)
    {
        // Together these stay within a core's cache of 1 MB. Twice the size makes messy text 2% smaller and takes a tenth longer.
        int channelBits = Numbers.TableBits(4L * text.Count, 13, 14);
        int weightBits = Numbers.TableBits(32L * text.Count, 14, 18), placeBits = Numbers.TableBits(2L * text.Count, 10, 16);
        using PooledArray<int> pooledChannel = new(Channel<TSide>.MemoryFor(channelBits)), pooledPlaces = new(1 << placeBits);
        using PooledArray<short> pooledWeights = new(ByteCoder.MemoryFor(weightBits));
        using PooledArray<byte> pooledBreaks = new(text.Count + (2 * TextMatch.Margin));
        pooledPlaces.Span.Clear();
        pooledBreaks.Span.Clear();
        fixed (int* memory = pooledChannel.Array, places = pooledPlaces.Array)
        fixed (byte* start = &text.Array![text.Offset], breaks = &pooledBreaks.Array[TextMatch.Margin])
        {
            channel.Start(memory, channelBits);
            ByteTree tree = ByteTree.Code(ref channel, text);
            fixed (short* weights = pooledWeights.Array, splits = tree.Splits, children = tree.Children)
            {
                LiteralCoder<TSide> coder =
                    new(start, text.Count, new(weights, weightBits, splits, children), new(start, breaks, places, placeBits));
                while (coder._position < text.Count)
                {
                    cancellation.ThrowIfCancellationRequested();
                    coder.CodeSteps(ref channel);
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void CodeSteps(ref Channel<TSide> channel)
    {
        for (int step = 0; step < StepsPerPoll && _position < _length; step++)
        {
            if (_match.Run < TrustedRun)
            {
                _match.Seek(_position);
            }
            else if (_match.Run >= LongRun && _position >= _missBefore && _match.Break == 0 && TryCodeStretch(ref channel))
            {
                continue;
            }

            CodeByte(ref channel);
        }
    }

    /// <summary>A stretch is twice as long as the run before it, and ends where a match has failed before.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryCodeStretch(ref Channel<TSide> channel)
    {
        // It ends before its copy begins, so the decoder has all of it.
        int limit = Math.Min(Math.Min(2 * _match.Run, MostStretch), Math.Min(_position - _match.Source, _length - _position));
        int length = _match.LengthToBreak(limit);
        if (length < LeastStretch)
        {
            return false;
        }

        Span<byte> source = new(_text + _match.Source, length), target = new(_text + _position, length);
        uint sizes = (uint)((16 * Numbers.BitLength(length)) + Math.Min(15, Numbers.BitLength(_match.Run)));
        uint history = (2 * (_match.Misses & 7)) + (length == limit ? 1u : 0);
        uint ending = Numbers.Hash(0, (long)(_match.Before(_match.Source + length) >> 32));
        int isWhole = Channel<TSide>.Writes && source.SequenceEqual(target) ? 1 : 0, agreed = length;
        if (channel.Bit(isWhole, StretchOffset + sizes, StretchHistoryOffset + history, ending) == 0)
        {
            for (agreed = 0; length > LeastHalved;)
            {
                int half = length >> 1;
                isWhole = Channel<TSide>.Writes && source.Slice(agreed, half).SequenceEqual(target.Slice(agreed, half)) ? 1 : 0;
                (agreed, length) = channel.Bit(isWhole, HalfOffset) == 1 ? (agreed + half, length - half) : (agreed, half);
            }

            _missBefore = _position + agreed + length;
        }

        if (!Channel<TSide>.Writes)
        {
            source[..agreed].CopyTo(target);
        }

        _match.Skip(agreed);
        (_position, _token) = (_position + agreed, default);
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private void CodeByte(ref Channel<TSide> channel)
    {
        int expected = _match.Expected, symbol = Channel<TSide>.Writes ? _text[_position] : 0;
        ulong recent = _match.Before(_position);
        if (_match.Run >= TrustedRun && Confirm(ref channel, symbol == expected, expected, recent))
        {
            symbol = expected;
        }
        else
        {
            int state = _match.Run >= TrustedRun ? ByteCoder.MatchStates - 1 : (4 * _match.Run) + _match.RecentMisses;
            symbol = _bytes.Code(ref channel, symbol, _token, recent, expected, state);
            _missBefore = 0;
        }

        // The encoder leaves the text alone, since another thread may be reading it.
        if (!Channel<TSide>.Writes)
        {
            _text[_position] = (byte)symbol;
        }

        _token.Add(symbol);
        _match.Add(_position++, symbol);
    }

    [MethodImpl(Hot.Inline)]
    private readonly bool Confirm(ref Channel<TSide> channel, bool isHit, int expected, ulong recent)
    {
        int run = _position < _missBefore ? RunStates + _missBefore - _position : Math.Min(_match.Run, RunStates);
        uint byState = HitOffset + (uint)((16 * run) + (4 * _match.RecentMisses) + _match.Break);
        uint byOrder1 = Numbers.Hash((uint)expected, (long)(recent >> 56));
        uint byOrder3 = Numbers.Hash((uint)expected + ByteTree.Symbols, (long)(recent >> 40));
        return channel.Bit(isHit ? 1 : 0, byState, byOrder1, byOrder3) != 0;
    }
}
