using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Statistical.Prefix;

/// <summary>Reads what <see cref="ByteEncoder"/> wrote: up to three bytes to a lookup, in several <see cref="Lanes"/> at once.</summary>
internal sealed unsafe class ByteDecoder(Codeword[] words)
{
    private const int FewestSymbolsForTable = 4096;

    // A turn is four lookups. The last stores four bytes, and is either worth three symbols or followed by one long code.
    private const int TurnLookups = 4;
    private const int TurnOutputBytes = (TurnLookups * StepTable.MostSymbols) + 1;

    private readonly CodeTrie _trie = new(words);
    private StepTable? _table;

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

            ReadLanes(codes, destination.Length < FewestSymbolsForTable ? _table : _table ??= new(words), lanes, count);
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

    // A lane that is too near an end for another turn finishes by itself and leaves the others to go on.
    private void ReadLanes(ReadOnlySpan<byte> codes, StepTable? table, Lane* lanes, int count)
    {
        while (count > 0)
        {
            Lane* nearestEnd = lanes;
            long turns = table is null ? 0 : SafeTurns(lanes, count, codes.Length, table, out nearestEnd);
            if (turns > 0)
            {
                TakeTurns(codes, table!, lanes, lanes + count, turns);
            }
            else
            {
                Finish(codes, nearestEnd);
                *nearestEnd = lanes[--count];
            }
        }
    }

    // The turns that every lane can take with each store inside its own output and each eight-byte load inside the codes.
    [MethodImpl(Hot.Loop)]
    private static long SafeTurns(Lane* lanes, int count, int codeBytes, StepTable table, out Lane* nearestEnd)
    {
        long fewest = long.MaxValue, turnInputBits = (TurnLookups * table.Bits) + table.LongestCode;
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

    [MethodImpl(Hot.Loop)]
    private void TakeTurns(ReadOnlySpan<byte> codes, StepTable table, Lane* first, Lane* end, long turns)
    {
        int shift = 64 - table.Bits;
        fixed (byte* input = codes)
        fixed (uint* entries = table.Entries)
        fixed (short* unary = table.UnarySymbols)
        {
            // The lanes do not depend on each other, so the processor overlaps their turns.
            for (; turns > 0; turns--)
            {
                for (Lane* lane = first; lane < end; lane++)
                {
                    if (!TakeTurn(input, entries, shift, lane) && !TryReadUnary(input, unary, lane))
                    {
                        ReadLongCode(codes, lane);
                    }
                }
            }
        }
    }

    // False if the lane has come to a long code. That stalls it, so the last lookup meets it too and one test serves all four.
    [MethodImpl(Hot.Inline)]
    private static bool TakeTurn(byte* input, uint* table, int shift, Lane* lane)
    {
        byte* output = lane->Output;
        ulong bits = Peek(input, lane->Position);
        nuint sum = 0;
        LookUp(table, shift, ref bits, ref output, ref sum);
        LookUp(table, shift, ref bits, ref output, ref sum);
        LookUp(table, shift, ref bits, ref output, ref sum);
        nuint symbols = LookUp(table, shift, ref bits, ref output, ref sum);
        lane->Position += (long)(sum & ((1 << StepTable.CountShift) - 1));
        lane->Output = output;
        return symbols != 0;
    }

    // Long codes are common only where they are unary, and counting their ones spares the branches of a walk down the trie.
    [MethodImpl(Hot.Inline)]
    private static bool TryReadUnary(byte* input, short* unary, Lane* lane)
    {
        int ones = BitOperations.LeadingZeroCount(~Peek(input, lane->Position)), symbol = unary[ones];
        if (symbol < 0)
        {
            return false;
        }

        *lane->Output++ = (byte)symbol;
        lane->Position += ones + 1;
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void ReadLongCode(ReadOnlySpan<byte> codes, Lane* lane)
    {
        BitReader reader = new(codes[(int)(lane->Position >> 3)..]);
        reader.Skip((int)lane->Position & 7);
        *lane->Output++ = _trie.Read(ref reader);
        lane->Position = (lane->Position & ~7) + reader.Position;
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Peek(byte* input, long position) =>
        BinaryPrimitives.ReadUInt64BigEndian(new(input + (position >> 3), sizeof(ulong))) << (int)(position & 7);

    // A shift counts only its low six bits, and four steps take less than 64, so a step is used as it stands.
    [MethodImpl(Hot.Inline)]
    private static nuint LookUp(uint* table, int shift, ref ulong bits, ref byte* output, ref nuint sum)
    {
        ulong index = bits >> shift;
        nuint step = ((byte*)table)[(sizeof(uint) * index) + StepTable.MostSymbols];
        Unsafe.WriteUnaligned(output, table[index]);
        bits <<= (int)step;
        sum += step;
        step >>= StepTable.CountShift;
        output += step;
        return step;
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
}
