using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>The inner loop of decoding: four lanes take turns of four lookups each, with no bounds check inside.</summary>
internal sealed unsafe class LaneReader(Codeword[] words, CodeTrie trie)
{
    // A turn ends with at most one more code. The byte for that is also the last that the four-byte store of a lookup can reach.
    private const int TurnLookups = 4;
    private const int TurnOutputBytes = (TurnLookups * StepTable.MostSymbols) + 1;

    private readonly StepTable _table = new(words);

    /// <summary>
    /// Reads until a lane is too near the end of its output, or of the codes, for another turn. Returns that lane.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public Lane ReadUntilOneEnds(ReadOnlySpan<byte> codes, Lane* lanes)
    {
        long turnInputBits = (TurnLookups * StepTable.Bits) + _table.LongestCode;
        while (true)
        {
            // This many turns keep each store inside its lane's output and each eight-byte load inside the codes.
            long turns = long.MaxValue;
            for (Lane* lane = lanes; lane < lanes + StreamLanes.Most; lane++)
            {
                turns = Math.Min(turns, (lane->OutputEnd - lane->Output) / TurnOutputBytes);
                turns = Math.Min(turns, ((8L * (codes.Length - sizeof(ulong))) - lane->Position) / turnInputBits);
                if (turns <= 0)
                {
                    return *lane;
                }
            }

            TakeTurns(codes, lanes, turns);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void TakeTurns(ReadOnlySpan<byte> codes, Lane* lanes, long turns)
    {
        fixed (byte* input = codes)
        fixed (uint* table = _table.Entries)
        {
            while (turns > 0)
            {
                (turns, uint stalled) = TakeQuickTurns(input, table, lanes, turns);
                for (; stalled != 0; stalled &= stalled - 1)
                {
                    ReadLongCode(codes, lanes + (BitOperations.TrailingZeroCount(stalled) / 8));
                }
            }
        }
    }

    // Stops early after a turn that leaves lanes at codes for the trie, and returns the turns left and a top bit in a byte for
    // each such lane. The loop needs every register of x64, so it calls nothing and keeps no other value.
    [MethodImpl(Hot.Loop)]
    private static (long Turns, uint Stalled) TakeQuickTurns(byte* input, uint* table, Lane* lanes, long turns)
    {
        uint stalled;
        do
        {
            Cursor a = new(input, lanes), b = new(input, lanes + 1), c = new(input, lanes + 2), d = new(input, lanes + 3);
            StepAll(table, ref a, ref b, ref c, ref d);
            StepAll(table, ref a, ref b, ref c, ref d);
            StepAll(table, ref a, ref b, ref c, ref d);
            uint counts = a.StepAndSave(table, lanes) | (b.StepAndSave(table, lanes + 1) << 8)
                | (c.StepAndSave(table, lanes + 2) << 16) | (d.StepAndSave(table, lanes + 3) << 24);

            // A long code stalls its lane, so the last lookup meets it too, and one test for a zero count serves all sixteen.
            stalled = ~(counts + 0x7F7F7F7F) & 0x80808080;
            if (stalled != 0)
            {
                counts = ReadUnary(input, table, lanes) | (ReadUnary(input, table, lanes + 1) << 8)
                    | (ReadUnary(input, table, lanes + 2) << 16) | (ReadUnary(input, table, lanes + 3) << 24);
                stalled &= ~(counts << 7);
            }
        }
        while (--turns > 0 && stalled == 0);
        return (turns, stalled);
    }

    [MethodImpl(Hot.Inline)]
    private static void StepAll(uint* table, ref Cursor a, ref Cursor b, ref Cursor c, ref Cursor d)
    {
        a.Step(table);
        b.Step(table);
        c.Step(table);
        d.Step(table);
    }

    // Long codes are common only where they are unary. Offering every lane one of those, with no branch, costs less than
    // guessing which lanes need it. Returns the number of symbols read, 0 or 1.
    [MethodImpl(Hot.Inline)]
    private static uint ReadUnary(byte* input, uint* table, Lane* lane)
    {
        nuint ones = (uint)BitOperations.LeadingZeroCount(~new Cursor(input, lane).Bits);
        uint entry = table[StepTable.UnaryStart + ones], symbols = StepTable.SymbolsOf(entry);
        *lane->Output = (byte)entry;
        lane->Output += symbols;
        lane->Position += StepTable.BitsOf(entry);
        return symbols;
    }

    [MethodImpl(Hot.Loop)]
    private void ReadLongCode(ReadOnlySpan<byte> codes, Lane* lane)
    {
        BitReader reader = new(codes[(int)(lane->Position >> 3)..]);
        reader.Skip((int)lane->Position & 7);
        *lane->Output++ = trie.Read(ref reader);
        lane->Position = (lane->Position & ~7) + reader.Position;
    }

    // A lane's state for one turn, in two registers.
    private struct Cursor
    {
        /// <summary>At least 56 bits of input, and then a 1 whose place tells how far they have been shifted.</summary>
        public ulong Bits;
        private byte* _output;

        [MethodImpl(Hot.Inline)]
        public Cursor(byte* input, Lane* lane)
        {
            long position = lane->Position;
            Bits = (BinaryPrimitives.ReadUInt64BigEndian(new(input + (position >> 3), sizeof(ulong))) | 1) << (int)(position & 7);
            _output = lane->Output;
        }

        /// <summary>Makes one lookup and returns the number of its symbols.</summary>
        [MethodImpl(Hot.Inline)]
        public uint Step(uint* table)
        {
            ulong index = Bits >> -StepTable.Bits;
            nuint step = ((byte*)table)[(sizeof(uint) * index) + StepTable.MostSymbols];
            Unsafe.WriteUnaligned(_output, table[index]);

            // A shift counts only its low six bits, which leaves out the number of symbols above them.
            Bits <<= (int)step;
            step >>= StepTable.CountShift;
            _output += step;
            return (uint)step;
        }

        [MethodImpl(Hot.Inline)]
        public uint StepAndSave(uint* table, Lane* lane)
        {
            uint symbols = Step(table);
            lane->Position = (lane->Position & ~7) + (uint)BitOperations.TrailingZeroCount(Bits);
            lane->Output = _output;
            return symbols;
        }
    }
}
