using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Statistical.Prefix;

/// <summary>Writes bytes in any prefix code, eight to a store where their codes fit one word.</summary>
internal sealed unsafe class ByteEncoder
{
    private const int ChunkBytes = 4096;
    private const int EntryCodeBits = 48;
    private const ulong EntryLengthMask = 63;

    private readonly Codeword[] _words;
    private readonly int _longest;

    // A code at the top of a word and its length at the bottom, so a sum of entries holds the sum of their lengths in its low
    // 16 bits. A code that would reach into those has no bits here and a length that fits no word.
    private readonly ulong[] _entries = new ulong[256];

    [MethodImpl(Hot.Loop)]
    public ByteEncoder(Codeword[] words)
    {
        _words = words;
        for (int symbol = 0; symbol < words.Length; symbol++)
        {
            (ulong tail, int length) = words[symbol];
            _entries[symbol] = length <= EntryCodeBits ? (tail << -length) | (uint)length : EntryLengthMask;
            _longest = Math.Max(_longest, length);
        }
    }

    /// <summary>Appends the list of <see cref="Lanes"/> and the codes, padded with zeros. Returns the bits of the codes.</summary>
    public long WriteBlock(ReadOnlySpan<byte> symbols, ByteBuffer destination)
    {
        // Text takes less than this, so the buffer grows once and not by doubling.
        destination.Reserve(symbols.Length * 7L / 8);
        int list = destination.Length, lanes = Lanes.CountFor(symbols.Length);
        destination.Append(Lanes.ListBytes(symbols.Length));
        long total = 0;
        for (int lane = 0; lane < lanes; lane++)
        {
            long bits = Write(symbols[Lanes.Start(lane, symbols.Length)..Lanes.Start(lane + 1, symbols.Length)], destination, total);
            if (lane + 1 < lanes)
            {
                BinaryPrimitives.WriteUInt32LittleEndian(destination.Span[(list + (lane * sizeof(uint)))..], (uint)bits);
            }

            total += bits;
        }

        return total;
    }

    /// <summary>Appends the codes, padded with ones.</summary>
    public void WriteRecord(ReadOnlySpan<byte> symbols, ByteBuffer destination)
    {
        int padding = (int)-Write(symbols, destination, 0) & 7;
        destination.Span[^1] |= (byte)((1 << padding) - 1);
    }

    // Continues a string of bits that ends the buffer, and returns how many it added.
    [MethodImpl(Hot.Loop)]
    private long Write(ReadOnlySpan<byte> symbols, ByteBuffer destination, long written)
    {
        long before = written;
        while (!symbols.IsEmpty)
        {
            ReadOnlySpan<byte> chunk = symbols[..Math.Min(symbols.Length, ChunkBytes)];
            symbols = symbols[chunk.Length..];
            int pending = (int)written & 7, shared = pending > 0 ? 1 : 0;

            // The codes take at most this many whole bytes and one more, and the last store reaches seven beyond that.
            destination.Reserve((chunk.Length * _longest / 8) + 1 + sizeof(ulong));
            fixed (byte* source = chunk, end = destination.Reserve(0))
            {
                Cursor cursor = new() { Output = end - shared, Word = shared > 0 ? (ulong)end[-1] << 56 : 0, Used = (uint)pending };
                WriteChunk(source, source + chunk.Length, ref cursor);
                written += (8 * (cursor.Output - (end - shared))) + (long)cursor.Used - pending;
                destination.Advance((int)(cursor.Output - end) + (cursor.Used > 0 ? 1 : 0));
            }
        }

        return written - before;
    }

    [MethodImpl(Hot.Loop)]
    private void WriteChunk(byte* source, byte* end, ref Cursor cursor)
    {
        while ((source = WriteGroups(source, end, ref cursor)) < end)
        {
            for (byte* stop = end - source < 8 ? end : source + 8; source < stop; source++)
            {
                Codeword word = _words[*source];
                for (int ones = word.Length - word.TailLength; ones > 0; ones -= BitWriter.MaxBits)
                {
                    int bits = Math.Min(ones, BitWriter.MaxBits);
                    cursor.Put(ulong.MaxValue << -bits, (uint)bits);
                }

                cursor.Put(word.Tail << -word.TailLength, (uint)word.TailLength);
            }
        }
    }

    // Stops before the last few bytes, or before eight whose codes are too long. Calling nothing keeps its state in registers.
    [MethodImpl(Hot.Loop)]
    private byte* WriteGroups(byte* source, byte* end, ref Cursor saved)
    {
        Cursor cursor = saved;
        fixed (ulong* entries = _entries)
        {
            for (end -= 8; source <= end; source += 8)
            {
                ulong first = JoinFour(entries, source, out ulong firstBits), second = JoinFour(entries, source + 4, out ulong secondBits);
                if (firstBits + secondBits <= BitWriter.MaxBits)
                {
                    cursor.Put((first | (second >> (int)firstBits)) & ~EntryLengthMask, firstBits + secondBits);
                }
                else if (firstBits <= BitWriter.MaxBits && secondBits <= BitWriter.MaxBits)
                {
                    cursor.Put(first & ~EntryLengthMask, firstBits);
                    cursor.Put(second & ~EntryLengthMask, secondBits);
                }
                else
                {
                    break;
                }
            }
        }

        saved = cursor;
        return source;
    }

    // Works from the last code to the first, so that each entry is its own shift count. The lengths litter the low six bits.
    [MethodImpl(Hot.Inline)]
    private static ulong JoinFour(ulong* entries, byte* source, out ulong bits)
    {
        ulong joined = entries[source[3]], entry = entries[source[2]], sum = joined + entry;
        joined = (joined >> (int)entry) | entry;
        sum += entry = entries[source[1]];
        joined = (joined >> (int)entry) | entry;
        sum += entry = entries[source[0]];
        bits = (ushort)sum;
        return (joined >> (int)entry) | entry;
    }

    private struct Cursor
    {
        public byte* Output;
        public ulong Word;
        public ulong Used;

        /// <summary>Adds up to 56 bits from the top of a word whose other bits are zero.</summary>
        [MethodImpl(Hot.Inline)]
        public void Put(ulong code, ulong bits)
        {
            Word |= code >> (int)Used;
            Used += bits;
            Unsafe.WriteUnaligned(Output, BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(Word) : Word);
            Output += Used >> 3;
            Word <<= (int)Used & 56;
            Used &= 7;
        }
    }
}
