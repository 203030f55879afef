using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Points a predictor at the latest place that the same bytes led to. The table is read one byte after its entry is known, which
/// gives the cache time to fetch it.
/// </summary>
internal unsafe struct MatchModel
{
    private const int LongestCheck = 32;

    /// <summary>An entry is a position above a few bits of its hash, which spare most looks at unrelated text.</summary>
    private const int CheckBits = 5;

    private readonly byte* _text;
    private readonly uint* _table;
    private readonly int _shift;
    private uint _hash;

    public MatchModel(Arena arena, byte* text, int bits)
    {
        _text = text;
        _table = arena.Zeroed<uint>(1 << bits);
        _shift = 32 - bits;
    }

    /// <param name="predictor">What to point.</param>
    /// <param name="length">How many bytes have come.</param>
    /// <param name="context">The hash of the last <paramref name="order"/> of them.</param>
    /// <param name="order">A match must be longer than this.</param>
    /// <param name="wanted">Whether the predictor would leave its source for another.</param>
    [MethodImpl(Hot.Inline)]
    public void Advance(BytePredictor* predictor, int length, uint context, int order, bool wanted)
    {
        uint* entry = _table + (_hash >> _shift);
        uint check = (_hash >> (_shift - CheckBits)) & ((1 << CheckBits) - 1), found = *entry ^ check;
        *entry = ((uint)length << CheckBits) | check;
        _hash = Hash(context, 0);
        Prefetch.Line(_table + (_hash >> _shift));

        // The candidate is 0 or an earlier length.
        int candidate = (int)(found >> CheckBits);
        if (wanted && (found & ((1 << CheckBits) - 1)) == 0 && candidate != predictor->Source)
        {
            int run = CommonRun(_text + candidate, _text + length, Math.Min(candidate, LongestCheck));
            if (run > order)
            {
                (predictor->Source, predictor->Run, predictor->Misses) = (candidate, run, 0);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int CommonRun(byte* earlier, byte* now, int most)
    {
        int run = 0;
        while (run + sizeof(ulong) <= most && WordBefore(earlier - run) == WordBefore(now - run))
        {
            run += sizeof(ulong);
        }

        while (run < most && earlier[~run] == now[~run])
        {
            run++;
        }

        return run;
    }

    [MethodImpl(Hot.Inline)]
    private static ulong WordBefore(byte* end) => Unsafe.ReadUnaligned<ulong>(end - sizeof(ulong));
}
