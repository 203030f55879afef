using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Literals;

/// <summary>
/// Points to an earlier place in the literals whose context is like the present one. Both sides find it in the same way, so no
/// distance is ever written. After a miss it stays in step, since the text often goes on alike behind one changed word.
/// </summary>
internal unsafe struct TextMatch
{
    /// <summary>So many zeros lie before the text, and so many readable bytes behind it.</summary>
    public const int Margin = 32;

    /// <summary>The text has at most two to this power bytes.</summary>
    public const int PlaceBits = 24;

    /// <summary>The mark of a place where a match has just failed. It fades by one with each copy.</summary>
    private const byte FreshBreak = 2;

    private const int ShortOrder = 4;
    private const int LongOrder = 10;

    /// <summary>So far back the start of the last literal is looked for.</summary>
    private const int Reach = 256;

    /// <summary>The place, which is always before the present one.</summary>
    public int Source = -1;

    /// <summary>For how many bytes it has agreed.</summary>
    public int Run;

    /// <summary>Whether each of the latest bytes was missed, a bit each.</summary>
    public uint Misses;

    private readonly byte* _text;
    private readonly byte* _breaks;
    private readonly int* _places;
    private readonly int _hashShift;

    /// <param name="text">The text.</param>
    /// <param name="breaks">A zero for each of its bytes, with the same margins.</param>
    /// <param name="places">2^bits zeros.</param>
    /// <param name="bits">The width of a hash.</param>
    public TextMatch(byte* text, byte* breaks, int* places, int bits)
    {
        _text = text;
        _breaks = breaks;
        _places = places;
        _hashShift = 64 - bits;
    }

    public readonly int Expected => _text[Source];

    /// <summary>Up to 2, how lately a match failed at the expected byte.</summary>
    public readonly int Break => _breaks[Source];

    /// <summary>Up to 3, how many of the last 16 steps missed.</summary>
    public readonly int RecentMisses
    {
        [MethodImpl(Hot.Inline)]
        get => Math.Min(3, BitOperations.PopCount(Misses & 0xFFFF));
    }

    /// <summary>The eight bytes before a place, the last highest.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ulong Before(int position) => Load(_text + position - sizeof(ulong));

    /// <summary>Moves to the last place with the same context, if there is one, and notes this one.</summary>
    [MethodImpl(Hot.Inline)]
    public void Seek(int position)
    {
        ulong recent = Before(position), older = Before(position - sizeof(ulong)) >> (8 * (16 - LongOrder));
        ulong shortHash = (recent >> (8 * (8 - ShortOrder))) * Numbers.GoldenRatio;
        ulong longHash = (recent + (older * Numbers.OtherMultiplier)) * Numbers.GoldenRatio;
        int byLong = Exchange(longHash, position), byShort = Exchange(shortHash, position), place = byLong > 0 ? byLong : byShort;

        // Where both hashes fall together, the second finds this very place.
        if (place > 0 && place < position && Agreement(place, position) is >= ShortOrder and int run)
        {
            (Source, Run, Misses) = (place, run, 0);
        }
    }

    /// <summary>How many bytes from the expected one on lie before the next break, up to a limit.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly int LengthToBreak(int limit)
    {
        int length = 0;
        ulong eight = 0;
        for (; length < limit && (eight = Load(_breaks + Source + length)) == 0; length += sizeof(ulong))
        {
        }

        return Math.Min(limit, eight == 0 ? length : length + (BitOperations.TrailingZeroCount(eight) >> 3));
    }

    /// <summary>Takes in bytes that were all as expected.</summary>
    [MethodImpl(Hot.Inline)]
    public void Skip(int length) => (Source, Run, Misses) = (Source + length, Run + length, Misses << 1);

    /// <summary>Takes in the byte that now stands at a place.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(int position, int symbol)
    {
        if (symbol == Expected)
        {
            _breaks[position] = (byte)(Break - (Break > 0 ? 1 : 0));
            (Run, Misses) = (Run + 1, Misses << 1);
        }
        else
        {
            if (Run >= ShortOrder)
            {
                _breaks[position] = _breaks[Source] = FreshBreak;
            }

            (Run, Misses) = (0, (Misses << 1) | 1);
        }

        Source++;
        if (symbol == 0)
        {
            // A literal is most like the one before it, which is of the same column.
            int least = Math.Max(0, position - Reach);
            (Source, Run, Misses) = (least + new Span<byte>(_text + least, position - least).LastIndexOf((byte)0) + 1, 0, 0);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Load(byte* bytes) => BinaryPrimitives.ReadUInt64LittleEndian(new(bytes, sizeof(ulong)));

    /// <summary>
    /// Notes a place under a hash and returns the one that was there, or 0. Eight more bits of the hash stand beside it, which
    /// spares a look at the text for most contexts that are new.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private readonly int Exchange(ulong hash, int position)
    {
        uint* entry = (uint*)_places + (hash >> _hashShift);
        uint check = (uint)(hash >> 32) << PlaceBits, found = *entry ^ check;
        *entry = check | (uint)position;
        return (int)found & (((int)(found >> PlaceBits) - 1) >> 31);
    }

    /// <summary>Up to 16, how many bytes before two places are equal.</summary>
    [MethodImpl(Hot.Inline)]
    private readonly int Agreement(int earlier, int later)
    {
        ulong near = Before(earlier) ^ Before(later), far = Before(earlier - sizeof(ulong)) ^ Before(later - sizeof(ulong));
        return (BitOperations.LeadingZeroCount(near) + (near == 0 ? BitOperations.LeadingZeroCount(far) : 0)) >> 3;
    }
}
