using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>The two codes of a deflate block (RFC 1951, 3.2.5 to 3.2.7): for literals and lengths, and for distances.</summary>
internal sealed class InflateCodes(bool isDeflate64)
{
    public const int LiteralBits = 11, DistanceBits = 9;

    private const int EndOfBlock = 256, FirstLength = 257, LastLength = 285, LiteralSymbols = 288, DistanceSymbols = 32;
    private const int RepeatLast = 16, FewZeros = 17, LengthSymbols = 19, LongestLengthCode = 7;

    private readonly InflateTable _literals = new(LiteralMeanings(isDeflate64), LiteralBits);
    private readonly InflateTable _distances = new(DistanceMeanings(isDeflate64), DistanceBits);
    private readonly InflateTable _lengthCode = new(Literals(LengthSymbols), LongestLengthCode);
    private readonly byte[] _lengths = new byte[LiteralSymbols + DistanceSymbols];
    private bool _areFixed;

    public InflateEntry[] LiteralEntries => _literals.Entries;

    public InflateEntry[] DistanceEntries => _distances.Entries;

    private static ReadOnlySpan<byte> LengthOrder => [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    public void UseFixed()
    {
        if (!_areFixed)
        {
            Span<byte> lengths = _lengths;
            lengths[..144].Fill(8);
            lengths[144..256].Fill(9);
            lengths[256..280].Fill(7);
            lengths[280..LiteralSymbols].Fill(8);
            lengths[LiteralSymbols..].Fill(5);
            Build(lengths, LiteralSymbols);
            _areFixed = true;
        }
    }

    /// <summary>Reads the codes that a dynamic block brings.</summary>
    public void Read(ref InflateBits bits)
    {
        _areFixed = false;
        (int literals, int distances, int sent) = (FirstLength + bits.Read(5), 1 + bits.Read(5), 4 + bits.Read(4));
        if (literals > LastLength + 1 || distances > UsedDistances(isDeflate64))
        {
            throw Failure.Corrupt("a deflate block has too many codes");
        }

        Span<byte> lengths = _lengths.AsSpan(0, LengthSymbols);
        lengths.Clear();
        foreach (byte symbol in LengthOrder[..sent])
        {
            lengths[symbol] = (byte)bits.Read(3);
        }

        _lengthCode.Build(lengths);
        lengths = _lengths.AsSpan(0, literals + distances);
        ReadLengths(ref bits, lengths);
        Build(lengths[EndOfBlock] > 0 ? lengths : throw Failure.Corrupt("a deflate block has no code for its end"), literals);
    }

    private static int UsedDistances(bool isDeflate64) => isDeflate64 ? DistanceSymbols : 30;

    private static InflateEntry[] Literals(int count)
    {
        InflateEntry[] meanings = new InflateEntry[count];
        for (int symbol = 0; symbol < count; symbol++)
        {
            meanings[symbol] = symbol < EndOfBlock ? InflateEntry.Literal(symbol) : InflateEntry.Unused;
        }

        return meanings;
    }

    private static InflateEntry[] LiteralMeanings(bool isDeflate64)
    {
        InflateEntry[] meanings = Literals(LiteralSymbols);
        meanings[EndOfBlock] = InflateEntry.EndOfBlock;
        FillRanges(meanings.AsSpan(FirstLength, LastLength - FirstLength), start: 3, symbolsPerWidth: 4);
        meanings[LastLength] = isDeflate64 ? InflateEntry.Range(3, 16) : InflateEntry.Range(258, 0);
        return meanings;
    }

    private static InflateEntry[] DistanceMeanings(bool isDeflate64)
    {
        InflateEntry[] meanings = new InflateEntry[DistanceSymbols];
        meanings.AsSpan().Fill(InflateEntry.Unused);
        FillRanges(meanings.AsSpan(0, UsedDistances(isDeflate64)), start: 1, symbolsPerWidth: 2);
        return meanings;
    }

    /// <summary>The ranges follow one another. Two groups of symbols have no extra bit, and each later group one more.</summary>
    private static void FillRanges(Span<InflateEntry> meanings, int start, int symbolsPerWidth)
    {
        for (int index = 0; index < meanings.Length; index++)
        {
            int extraBits = Math.Max(0, (index / symbolsPerWidth) - 1);
            meanings[index] = InflateEntry.Range(start, extraBits);
            start += 1 << extraBits;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadLengths(ref InflateBits bits, Span<byte> lengths)
    {
        for (int count = 0; count < lengths.Length;)
        {
            InflateEntry entry = _lengthCode.Entries[bits.At(bits.Position) & ((1 << LongestLengthCode) - 1)];
            bits.Read(entry.CodeBits);
            (int length, int repeats) = entry.Value switch
            {
                < RepeatLast => (entry.Value, 1),
                RepeatLast => (count > 0 ? lengths[count - 1] : -1, 3 + bits.Read(2)),
                FewZeros => (0, 3 + bits.Read(3)),
                _ => (0, 11 + bits.Read(7)),
            };
            if (entry.IsStop || length < 0 || repeats > lengths.Length - count)
            {
                throw Failure.Corrupt("a deflate block's code lengths do not decode");
            }

            for (; repeats > 0; repeats--)
            {
                lengths[count++] = (byte)length;
            }
        }
    }

    private void Build(ReadOnlySpan<byte> lengths, int literals)
    {
        _literals.Build(lengths[..literals]);
        _distances.Build(lengths[literals..]);
    }
}
