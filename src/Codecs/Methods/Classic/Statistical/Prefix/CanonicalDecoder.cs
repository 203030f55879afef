using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Decodes a <see cref="CanonicalCode"/> over any alphabet of up to 2^26 symbols. A table that stays in the first-level cache
/// resolves the short codes. For a long one it gives the least length that it can have, and comparisons find the rest.
/// </summary>
internal sealed class CanonicalDecoder
{
    private const int MaxTableBits = 12;
    private const int LengthBits = 6;
    private const uint LengthMask = (1 << LengthBits) - 1;

    private readonly int _tableBits;

    // A symbol above a length. Where the length is more than the table's bits, it is a lower bound and there is no symbol.
    private readonly uint[] _table;

    // For each length: the code after its last one, and what to add to a code to index the symbols.
    private readonly (ulong End, long Offset)[] _levels;
    private readonly int[] _symbols;

    /// <summary>The lengths are untrusted. A code with room to spare is accepted, and meeting a gap in it is damage.</summary>
    [MethodImpl(Hot.Loop)]
    public CanonicalDecoder(ReadOnlySpan<byte> lengths)
    {
        int[] counts = CanonicalCode.CountByLength(lengths), next = new int[counts.Length];
        ulong[] first = CanonicalCode.FirstCodes(counts);
        _levels = new (ulong, long)[counts.Length];
        int total = 0;
        for (int length = 1; length < counts.Length; total += counts[length++])
        {
            next[length] = total;
            _levels[length] = (first[length] + (uint)counts[length], total - (long)first[length]);
        }

        _symbols = new int[total];
        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            if (lengths[symbol] > 0)
            {
                _symbols[next[lengths[symbol]]++] = symbol;
            }
        }

        _tableBits = Math.Clamp(counts.Length - 1, 1, MaxTableBits);
        _table = new uint[1 << _tableBits];
        FillTable(counts);
    }

    [MethodImpl(Hot.Inline)]
    public int Read(ref BitReader reader)
    {
        int symbol = Decode(reader.Peek(), out int length);
        reader.Skip(length);
        return symbol;
    }

    /// <summary>The symbol whose code stands at the top of <paramref name="bits"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int Decode(ulong bits, out int length)
    {
        uint entry = _table[bits >> -_tableBits];
        if ((entry & LengthMask) > _tableBits)
        {
            entry = Search(bits, (int)(entry & LengthMask));
        }

        length = (int)(entry & LengthMask);
        return (int)(entry >> LengthBits);
    }

    [MethodImpl(Hot.Loop)]
    private uint Search(ulong bits, int length)
    {
        for (; length < _levels.Length; length++)
        {
            ulong code = bits >> -length;
            if (code < _levels[length].End)
            {
                return (uint)((_symbols[(long)code + _levels[length].Offset] << LengthBits) | length);
            }
        }

        throw Failure.Corrupt("a code stands for no symbol");
    }

    [MethodImpl(Hot.Loop)]
    private void FillTable(int[] counts)
    {
        int slot = 0, index = 0;
        for (int length = 1; length < counts.Length; length++)
        {
            if (length <= _tableBits)
            {
                for (int end = index + counts[length]; index < end; index++, slot += 1 << (_tableBits - length))
                {
                    _table.AsSpan(slot, 1 << (_tableBits - length)).Fill((uint)((_symbols[index] << LengthBits) | length));
                }
            }
            else
            {
                for (; (ulong)slot << (length - _tableBits) < _levels[length].End; slot++)
                {
                    _table[slot] = (uint)length;
                }
            }
        }

        _table.AsSpan(slot).Fill(LengthMask);
    }
}
