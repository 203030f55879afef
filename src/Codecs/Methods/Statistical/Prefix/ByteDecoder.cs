using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Statistical.Prefix;

/// <summary>Reads what <see cref="ByteEncoder"/> wrote: up to three bytes to a lookup, in several <see cref="Lanes"/> at once.</summary>
internal sealed unsafe class ByteDecoder(Codeword[] words)
{
    private const int TableBits = 12;
    private const int FewestSymbolsForTable = 2048;

    // An entry holds, from the bottom: the bits that it takes, up to three symbols, and how many those are.
    // It is 0 where the next code is longer than the table's bits, or is none.
    private const int SymbolShift = 6;
    private const int CountShift = 30;
    private const int EntrySymbols = 3;

    // A turn is four lookups. The last stores four bytes, and is either worth three symbols or followed by one long code.
    private const int TurnLookups = 4;
    private const int TurnOutputBytes = (TurnLookups * EntrySymbols) + 1;

    private readonly CodeTrie _trie = new(words);
    private Table? _table;

    [MethodImpl(Hot.Loop)]
    public void ReadBlock(ReadOnlySpan<byte> packed, Span<byte> destination)
    {
        ByteReader reader = new(packed), list = new(reader.ReadBytes(Lanes.ListBytes(destination.Length)));
        ReadOnlySpan<byte> codes = reader.Rest;
        int count = Lanes.CountFor(destination.Length);
        Lane* lanes = stackalloc Lane[Lanes.Most];
        fixed (byte* output = destination)
        {
            long position = 0;
            for (int index = 0; index < count; index++)
            {
                lanes[index].Output = output + Lanes.Start(index, destination.Length);
                lanes[index].OutputEnd = output + Lanes.Start(index + 1, destination.Length);
                lanes[index].Position = position;
                lanes[index].End = index + 1 < count ? position += list.ReadUInt32() : Lane.EndOfData;
            }

            // A lane that is too near an end for another turn finishes by itself and leaves the others to go on.
            Table? table = destination.Length < FewestSymbolsForTable ? _table : _table ??= new(words);
            while (count > 0)
            {
                Lane* slowest = lanes;
                if (table is not null)
                {
                    long turns;
                    while ((turns = SafeTurns(lanes, count, codes.Length, table.TurnInputBits, out slowest)) > 0)
                    {
                        TakeTurns(codes, table.Entries, lanes, lanes + count, turns);
                    }
                }

                Finish(codes, slowest);
                *slowest = lanes[--count];
            }
        }
    }

    /// <summary>Appends symbols until only padding is left, which is up to seven ones. No code may consist of so few ones.</summary>
    [MethodImpl(Hot.Loop)]
    public void ReadRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        BitReader reader = new(packed);
        while (reader.RemainingBits > 7 || reader.Peek() != ~(ulong.MaxValue >> (int)reader.RemainingBits))
        {
            destination.Write(_trie.Read(ref reader));
            if (reader.RemainingBits < 0)
            {
                throw Failure.Corrupt("the record ends inside a code");
            }
        }
    }

    // The turns that every lane can take with each store inside its own output and each eight-byte load inside the codes.
    [MethodImpl(Hot.Loop)]
    private static long SafeTurns(Lane* lanes, int count, int codeBytes, int turnInputBits, out Lane* nearestEnd)
    {
        long fewest = long.MaxValue;
        nearestEnd = lanes;
        for (Lane* lane = lanes; lane < lanes + count; lane++)
        {
            long turns = Math.Min(
                (lane->OutputEnd - lane->Output) / TurnOutputBytes,
                ((8L * (codeBytes - sizeof(ulong))) - lane->Position) / turnInputBits);
            if (turns < fewest)
            {
                fewest = turns;
                nearestEnd = lane;
            }
        }

        return fewest;
    }

    // The lanes do not depend on each other, so the processor overlaps their turns.
    [MethodImpl(Hot.Loop)]
    private void TakeTurns(ReadOnlySpan<byte> codes, uint[] entries, Lane* first, Lane* end, long turns)
    {
        fixed (byte* input = codes)
        fixed (uint* table = entries)
        {
            for (; turns > 0; turns--)
            {
                for (Lane* lane = first; lane < end; lane++)
                {
                    long position = lane->Position;
                    byte* output = lane->Output;
                    ulong bits = BinaryPrimitives.ReadUInt64BigEndian(new(input + (position >> 3), sizeof(ulong))) << (int)(position & 7);
                    uint sum = Step(table, ref bits, ref output);
                    sum += Step(table, ref bits, ref output);
                    sum += Step(table, ref bits, ref output);
                    uint last = Step(table, ref bits, ref output);
                    lane->Position = position + ((sum + last) & ((1 << SymbolShift) - 1));
                    lane->Output = output;

                    // A long code stalls its lane, so the last lookup sees it too and one test serves the whole turn.
                    if (last == 0)
                    {
                        ReadLongCode(codes, lane);
                    }
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static uint Step(uint* table, ref ulong bits, ref byte* output)
    {
        uint entry = table[bits >> -TableBits];
        bits <<= (int)entry;
        BinaryPrimitives.WriteUInt32LittleEndian(new(output, sizeof(uint)), entry >> SymbolShift);
        output += entry >> CountShift;
        return entry;
    }

    [MethodImpl(Hot.Loop)]
    private void ReadLongCode(ReadOnlySpan<byte> codes, Lane* lane)
    {
        BitReader reader = new(codes[(int)(lane->Position >> 3)..]);
        reader.Skip((int)lane->Position & 7);
        *lane->Output++ = _trie.Read(ref reader);
        lane->Position = (lane->Position & ~7) + reader.Position;
    }

    [MethodImpl(Hot.Loop)]
    private void Finish(ReadOnlySpan<byte> codes, Lane* lane)
    {
        BitReader reader = new(codes[(int)Math.Min(lane->Position >> 3, codes.Length)..]);
        reader.Skip((int)lane->Position & 7);
        for (byte* output = lane->Output; output < lane->OutputEnd; output++)
        {
            *output = _trie.Read(ref reader);
        }

        if (lane->End == Lane.EndOfData)
        {
            reader.Finish();
        }

        if (lane->Position > 8L * codes.Length || (lane->End != Lane.EndOfData && (lane->Position & ~7) + reader.Position != lane->End))
        {
            throw Failure.Corrupt("a lane of codes does not end where the next starts");
        }
    }

    private struct Lane
    {
        public const long EndOfData = -1;

        public long Position;
        public long End;
        public byte* Output;
        public byte* OutputEnd;
    }

    private sealed class Table
    {
        [MethodImpl(Hot.Loop)]
        public Table(Codeword[] words)
        {
            Span<byte> shortestFirst = stackalloc byte[words.Length];
            int count = 0;
            for (int length = 1; length <= TableBits; length++)
            {
                for (int symbol = 0; symbol < words.Length; symbol++)
                {
                    if (words[symbol].Length == length)
                    {
                        shortestFirst[count++] = (byte)symbol;
                    }
                }
            }

            Extend(words, shortestFirst[..count], 0, TableBits, 0);
            TurnInputBits = (TurnLookups * TableBits) + words.Max(word => word.Length);
        }

        public uint[] Entries { get; } = new uint[1 << TableBits];

        public int TurnInputBits { get; }

        // Gives one more symbol to the entries that start with the codes in the given one, where the bits that are left hold it.
        [MethodImpl(Hot.Loop)]
        private void Extend(Codeword[] words, ReadOnlySpan<byte> symbols, int start, int bitsLeft, uint entry)
        {
            int held = (int)(entry >> CountShift);
            foreach (byte symbol in symbols)
            {
                (ulong code, int length) = words[symbol];
                if (length > bitsLeft)
                {
                    break;
                }

                int rest = bitsLeft - length, first = start + ((int)code << rest);
                uint longer = entry + (1u << CountShift) + ((uint)symbol << (SymbolShift + (8 * held))) + (uint)length;
                for (int index = first; index < first + (1 << rest); index++)
                {
                    Entries[index] = longer;
                }

                if (held + 1 < EntrySymbols && rest >= words[symbols[0]].Length)
                {
                    Extend(words, symbols, first, rest, longer);
                }
            }
        }
    }
}
