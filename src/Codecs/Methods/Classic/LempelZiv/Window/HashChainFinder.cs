using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>The matches that a format can express.</summary>
internal readonly record struct MatchLimits(int WindowBits, int Shortest, int Longest);

/// <summary>
/// Finds long matches in a sliding window. Positions that start with the same four bytes are chained, and a search follows a
/// bounded number of links, so time is linear on any input. For shorter matches only the latest position is kept.
/// </summary>
internal ref struct HashChainFinder : IDisposable
{
    private const int Chained = sizeof(uint);
    private const uint Multiplier = 0x9E3779B1;

    private readonly ReadOnlySpan<byte> _source;
    private readonly MatchLimits _limits;
    private readonly int _links;
    private readonly int _goodEnough;
    private readonly bool _lazy;
    private readonly int _hashBits;
    private readonly int _ringMask;

    /// <summary>The latest position for each hash: one table for four bytes, then one for each shorter length in use.</summary>
    private readonly PooledArray<int> _latest;

    /// <summary>A ring that links each position in the window to the one before it with the same hash.</summary>
    private readonly PooledArray<int> _earlier;

    private int _indexed;

    public HashChainFinder(ReadOnlySpan<byte> source, MatchLimits limits, CompressionLevel level)
    {
        _source = source;
        _limits = limits;
        _lazy = level != CompressionLevel.Fastest;
        (_links, _goodEnough) = level switch
        {
            CompressionLevel.Fastest => (2, 16),
            CompressionLevel.SmallestSize => (256, 256),
            _ => (16, 48),
        };

        int ringBits = Math.Min(limits.WindowBits, BitOperations.Log2((uint)source.Length) + 1);
        _hashBits = Math.Clamp(ringBits, 10, 17);
        _ringMask = (1 << ringBits) - 1;
        _earlier = new(1 << ringBits);
        _latest = new((Chained + 1 - limits.Shortest) << _hashBits);
        _latest.Span.Fill(-1);
    }

    /// <summary>
    /// The longest match found at a position that is longer than <paramref name="toBeat"/> and ends by <paramref name="end"/>,
    /// or one of no length. Positions never go back.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public Match Find(int position, int end, int toBeat)
    {
        ReadOnlySpan<byte> source = _source;
        IndexUpTo(position);
        int longest = Math.Min(_limits.Longest, end - position);
        int oldest = Math.Max(0, position - (1 << _limits.WindowBits));
        uint word = WordAt(source, position);
        Match best = default;
        int length = Math.Max(toBeat, Chained - 1);
        int[] earlier = _earlier.Array;
        int candidate = length < longest ? _latest.Array[Slot(word, Chained)] : -1;
        for (int links = _links; candidate >= oldest && links > 0; links--, candidate = earlier[candidate & _ringMask])
        {
            // Only a candidate that agrees up to the byte after the best match so far can beat it.
            if (Read32(source, candidate + length - 3) == Read32(source, position + length - 3)
                && CommonLength(source, candidate, position, longest) is int common && common > length)
            {
                (length, best) = (common, new(common, position - candidate));
                if (length >= longest || length >= _goodEnough)
                {
                    break;
                }
            }
        }

        for (length = Math.Min(Chained - 1, longest); best.Length == 0 && length > toBeat && length >= _limits.Shortest; length--)
        {
            candidate = _latest.Array[Slot(word, length)];
            if (candidate >= oldest && Prefix(WordAt(source, candidate) ^ word, length) == 0)
            {
                best = new(length, position - candidate);
            }
        }

        return best;
    }

    /// <summary>
    /// Parses from a position into literals and matches until the source ends or the tokens are full, and returns their number.
    /// Except at the fastest level, a match gives way to a longer one that starts a byte later.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Parse(int position, scoped Span<Match> tokens)
    {
        int count = 0;
        int end = _source.Length;
        while (position < end && count < tokens.Length)
        {
            Match match = Find(position, end, 0);
            while (_lazy && match.Length > 0 && match.Length < Math.Min(_goodEnough, _limits.Longest) && count + 1 < tokens.Length
                && Find(position + 1, end, match.Length) is { Length: > 0 } later)
            {
                tokens[count++] = Match.Literal;
                (position, match) = (position + 1, later);
            }

            match = match.Length > 0 ? match : Match.Literal;
            tokens[count++] = match;
            position += match.Length;
        }

        return count;
    }

    public readonly void Dispose()
    {
        _latest.Dispose();
        _earlier.Dispose();
    }

    [MethodImpl(Hot.Inline)]
    private static uint Prefix(uint word, int length) => word << (32 - (8 * length));

    [MethodImpl(Hot.Inline)]
    private static uint Read32(ReadOnlySpan<byte> source, int position) =>
        BinaryPrimitives.ReadUInt32LittleEndian(source.Slice(position, sizeof(uint)));

    /// <summary>The four bytes at a position, the first lowest, with zeros past the end.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint WordAt(ReadOnlySpan<byte> source, int position)
    {
        if (position <= source.Length - sizeof(uint))
        {
            return Read32(source, position);
        }

        uint word = 0;
        for (int index = source.Length - 1; index >= position; index--)
        {
            word = (word << 8) | source[index];
        }

        return word;
    }

    [MethodImpl(Hot.Inline)]
    private static int CommonLength(ReadOnlySpan<byte> source, int earlier, int position, int longest)
    {
        int length = 0;
        for (; length + sizeof(ulong) <= longest; length += sizeof(ulong))
        {
            ulong difference = BinaryPrimitives.ReadUInt64LittleEndian(source.Slice(earlier + length, sizeof(ulong)))
                ^ BinaryPrimitives.ReadUInt64LittleEndian(source.Slice(position + length, sizeof(ulong)));
            if (difference != 0)
            {
                return length + (BitOperations.TrailingZeroCount(difference) >> 3);
            }
        }

        while (length < longest && source[earlier + length] == source[position + length])
        {
            length++;
        }

        return length;
    }

    [MethodImpl(Hot.Inline)]
    private readonly int Slot(uint word, int length) =>
        ((Chained - length) << _hashBits) + (int)((Prefix(word, length) * Multiplier) >> (32 - _hashBits));

    [MethodImpl(Hot.Inline)]
    private void IndexUpTo(int end)
    {
        (int[] latest, int[] earlier) = (_latest.Array, _earlier.Array);
        for (int position = _indexed; position < end; position++)
        {
            uint word = WordAt(_source, position);
            ref int head = ref latest[Slot(word, Chained)];
            (earlier[position & _ringMask], head) = (head, position);
            for (int length = _limits.Shortest; length < Chained; length++)
            {
                latest[Slot(word, length)] = position;
            }
        }

        _indexed = end;
    }
}
