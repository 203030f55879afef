using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>What a deflate code stands for, packed so that one load gives all of it.</summary>
internal readonly struct InflateEntry
{
    private const int ExtraShift = 8, ValueShift = 16;
    private const uint LiteralFlag = 1 << 13, LinkFlag = 1 << 14, StopFlag = 1 << 15;

    private readonly uint _packed;

    private InflateEntry(uint packed) => _packed = packed;

    public static InflateEntry EndOfBlock => new(StopFlag);

    /// <summary>A code that no sound data holds.</summary>
    public static InflateEntry Unused => new(StopFlag | (1 << ValueShift));

    /// <summary>The length of the code.</summary>
    public int CodeBits => (byte)_packed;

    /// <summary>How many bits follow the code, to be added to <see cref="Value"/>.</summary>
    public int ExtraBits => (int)(_packed >> ExtraShift) & 31;

    public int Value => (int)(_packed >> ValueShift);

    public bool IsLiteral => (_packed & LiteralFlag) != 0;

    /// <summary>
    /// The code is longer than the first table knows, and <see cref="Value"/> is where its second table starts.
    /// </summary>
    public bool IsLink => (_packed & LinkFlag) != 0;

    /// <summary>It is <see cref="EndOfBlock"/> or <see cref="Unused"/>.</summary>
    public bool IsStop => (_packed & StopFlag) != 0;

    public bool IsEndOfBlock => IsStop && Value == 0;

    public static InflateEntry Literal(int value) => new(LiteralFlag | ((uint)value << ValueShift));

    public static InflateEntry Range(int start, int extraBits) =>
        new(((uint)start << ValueShift) | ((uint)extraBits << ExtraShift));

    public static InflateEntry Link(int start) => new(LinkFlag | ((uint)start << ValueShift));

    public InflateEntry WithCodeBits(int bits) => new(_packed | (uint)bits);

    /// <summary>The number that the code at the bottom of these bits and its extra bits stand for.</summary>
    [MethodImpl(Hot.Inline)]
    public int ValueIn(ulong bits) => Value + ((int)(bits >> CodeBits) & ((1 << ExtraBits) - 1));
}

/// <summary>
/// Decodes one Huffman code of deflate. The next few bits index a first table, and the rare longer codes go on to a second.
/// </summary>
/// <param name="meanings">What each symbol stands for.</param>
/// <param name="firstBits">How many bits index the first table.</param>
internal sealed class InflateTable(InflateEntry[] meanings, int firstBits)
{
    public const int LongestCode = 15;

    /// <summary>The first table, and room for a second one for each symbol, which is more than any code needs.</summary>
    public InflateEntry[] Entries { get; } = new InflateEntry[(1 << firstBits) + (meanings.Length << (LongestCode - firstBits))];

    /// <summary>
    /// The entry for the code at the bottom of these bits. The caller names the table's own width, as a constant.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static unsafe InflateEntry Find(InflateEntry* entries, int firstBits, ulong bits)
    {
        InflateEntry entry = entries[bits & ((1u << firstBits) - 1)];
        return entry.IsLink ? entries[entry.Value + ((int)(bits >> firstBits) & ((1 << (LongestCode - firstBits)) - 1))] : entry;
    }

    /// <summary>
    /// Fills the table from each symbol's code length. As in zlib, the code must use all of its space, unless it has no symbol
    /// or a single one of one bit.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Build(ReadOnlySpan<byte> lengths)
    {
        Span<int> nextCodes = new int[LongestCode + 1];
        foreach (byte length in lengths)
        {
            nextCodes[length]++;
        }

        int symbols = lengths.Length - nextCodes[0], space = 0;
        for (int length = 1; length <= LongestCode; length++)
        {
            (nextCodes[length], space) = (2 * space, (2 * space) + nextCodes[length]);
        }

        if (space != 1 << LongestCode && symbols > 0 && (symbols, space) != (1, 1 << (LongestCode - 1)))
        {
            throw Failure.Corrupt("a deflate block's code lengths make no code");
        }

        Span<InflateEntry> first = Entries.AsSpan(0, 1 << firstBits);
        first.Fill(InflateEntry.Unused.WithCodeBits(1));
        int secondLength = 1 << (LongestCode - firstBits), used = first.Length;
        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            int length = lengths[symbol];
            if (length == 0)
            {
                continue;
            }

            int code = Reversed(nextCodes[length]++, length), step = 1 << length;
            Span<InflateEntry> table = first;
            if (length > firstBits)
            {
                ref InflateEntry link = ref first[code & (first.Length - 1)];
                if (!link.IsLink)
                {
                    link = InflateEntry.Link(used);
                    used += secondLength;
                }

                table = Entries.AsSpan(link.Value, secondLength);
                (code, step) = (code >> firstBits, step >> firstBits);
            }

            for (InflateEntry entry = meanings[symbol].WithCodeBits(length); code < table.Length; code += step)
            {
                table[code] = entry;
            }
        }
    }

    /// <summary>Deflate packs bits from the bottom of a byte up, and codes from their top bit down.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Reversed(int code, int length)
    {
        code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
        code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
        code = ((code & 0x0F0F) << 4) | ((code >> 4) & 0x0F0F);
        return (((code & 0xFF) << 8) | (code >> 8)) >> (16 - length);
    }
}
