using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Literals;

/// <summary>
/// Codes a byte that no match predicted, down a <see cref="ByteTree"/>. Each decision sums a weight for each of six contexts.
/// Unlike the channel's, these weights are short and learn at fixed rates: most are used once, and the cache is what counts.
/// </summary>
internal readonly unsafe struct ByteCoder
{
    /// <summary>What the caller may say of its match.</summary>
    public const int MatchStates = 16;

    private const int Nodes = ByteTree.Symbols;

    /// <summary>A weight is in units of 1/512 of a bit.</summary>
    private const int LogitShift = 2;

    /// <summary>After so many, digits are taken for a number or an id, which the bytes before them say nothing about.</summary>
    private const int LeastDigits = 3;
    private const int MostDigits = 64;

    // Where the direct tables start. The hashed one follows them.
    private const int MatchStart = Nodes;
    private const int Order1Start = 2 * Nodes;
    private const int HashedStart = Order1Start + (Nodes * Nodes);

    private readonly short* _weights;
    private readonly short* _splits;
    private readonly short* _children;
    private readonly int _hashShift;

    /// <summary>All three arrays stay pinned for as long as this is used.</summary>
    public ByteCoder(short* weights, int bits, short* splits, short* children)
    {
        new Span<short>(weights, MemoryFor(bits)).Clear();
        _weights = weights;
        _splits = splits;
        _children = children;
        _hashShift = 64 - bits;
    }

    /// <summary>How many weights there are with a hashed table of so many bits.</summary>
    public static int MemoryFor(int bits) => HashedStart + (1 << bits) + Nodes;

    /// <param name="channel">The channel.</param>
    /// <param name="symbol">The byte, for the encoder.</param>
    /// <param name="token">What came before it.</param>
    /// <param name="recent">The last eight bytes, the latest highest.</param>
    /// <param name="expected">The byte that the match points to.</param>
    /// <param name="matchState">How far the match can be trusted.</param>
    [MethodImpl(Hot.Loop)]
    public int Code<TSide>(ref Channel<TSide> channel, int symbol, Token token, ulong recent, int expected, int matchState)
        where TSide : struct
    {
        short* order0 = _weights, order1 = order0 + Order1Start + ((recent >> 56) * Nodes);
        short* match = order0 + MatchStart + (4 * matchState);
        bool isNumber = token.Digits >= LeastDigits;
        ulong digits = (ulong)Math.Min(token.Digits, MostDigits) << 32;
        short* order2 = Hashed(2, isNumber ? digits : recent >> 48), order3 = Hashed(3, isNumber ? digits : recent >> 40);
        short* word = token.Word == 0 || isNumber ? Hashed(4, isNumber ? digits : recent >> 32) : Hashed(5, token.Word);

        // What is near to random is learnt slowly.
        int rateShift = isNumber ? 9 : 7, half = 1 << (rateShift - 1), onPath = 2;
        nint node = 0;
        do
        {
            int split = _splits[node], expectedBit = expected >= split ? 1 : 0;
            short* byMatch = match + onPath + (expectedBit & (onPath >> 1));
            int sum = order0[node] + order1[node] + order2[node] + order3[node] + word[node] + *byMatch;
            int bit = channel.Code(symbol >= split ? 1 : 0, sum >> LogitShift, out int error);
            int step = (error + half) >> rateShift, slowStep = (error + 512) >> 10;
            order0[node] += (short)slowStep;
            order1[node] += (short)((step + 1) >> 1);
            order2[node] += (short)step;
            order3[node] += (short)step;
            word[node] += (short)step;
            *byMatch += (short)slowStep;
            onPath &= (2 * (bit ^ expectedBit)) - 2;
            node = _children[(2 * node) + bit];
        }
        while (node >= 0);
        return ~(int)node;
    }

    /// <summary>A context's weights start anywhere, so that where two overlap, the busy nodes of both seldom meet.</summary>
    [MethodImpl(Hot.Inline)]
    private short* Hashed(uint order, ulong context) =>
        _weights + HashedStart + ((((context << 3) + order) * Numbers.GoldenRatio) >> _hashShift);
}

/// <summary>The word or the number that the last bytes are part of.</summary>
internal struct Token
{
    /// <summary>A hash of the letters, or 0 after any other byte.</summary>
    public uint Word;

    /// <summary>How many hex digits there have been since a decimal one began them.</summary>
    public int Digits;

    [MethodImpl(Hot.Inline)]
    public void Add(int symbol)
    {
        const uint Multiplier = 0x2F0B4C47;
        uint letter = (uint)((symbol | 32) - 'a');
        Word = (Word + (uint)symbol) * Multiplier & (uint)-(letter < 26 ? 1 : 0);
        Digits = (Digits + 1) & -(((uint)(symbol - '0') < 10) | ((Digits > 0) & (letter < 6)) ? 1 : 0);
    }
}
