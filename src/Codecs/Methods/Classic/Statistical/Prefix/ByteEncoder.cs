using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>Writes bytes in any prefix code, eight to a store where their codes fit one word.</summary>
internal sealed unsafe class ByteEncoder
{
    private const int ChunkBytes = 4096;
    private const int GroupBytes = 8;
    private const int EntryCodeBits = 48;
    private const ulong EntryLengthMask = 63;

    private readonly Codeword[] _words;
    private readonly int _longest;

    // A code at the top of a word and its length at the bottom, so a sum of entries holds the sum of their lengths in its low
    // 16 bits. A code that would reach into those has no bits here and a length that fits no word.
    private readonly ulong[] _entries = new ulong[256];
#if NET
    private VectorJoiner? _joiner;
#endif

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

    /// <summary>
    /// Appends the list of <see cref="StreamLanes"/> and the codes, padded with zeros. Returns the bits of the codes.
    /// </summary>
    public long WriteBlock(ReadOnlySpan<byte> symbols, ByteBuffer destination, bool portable)
    {
        // Text takes less than this, so the buffer grows once and not by doubling.
        destination.Reserve(symbols.Length * 7L / 8);
        int list = destination.Length, lanes = StreamLanes.CountFor(symbols.Length);
        destination.Append(StreamLanes.ListBytes(symbols.Length));
        long total = 0;
        for (int lane = 0; lane < lanes; lane++)
        {
            ReadOnlySpan<byte> part =
                symbols[StreamLanes.Start(lane, symbols.Length)..StreamLanes.Start(lane + 1, symbols.Length)];
            long bits = Write(part, destination, total, portable);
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
        int padding = (int)-Write(symbols, destination, 0, portable: false) & 7;
        destination.Span[^1] |= (byte)((1 << padding) - 1);
    }

    // Continues a string of bits that ends the buffer, and returns how many it added.
    [MethodImpl(Hot.Loop)]
    private long Write(ReadOnlySpan<byte> symbols, ByteBuffer destination, long written, bool portable)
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
                ulong word = shared > 0 ? (ulong)end[-1] << 56 : 0;
                Cursor cursor = new() { Output = end - shared, Word = word, Used = (uint)pending };
                WriteChunk(source, chunk.Length, ref cursor, portable);
                written += (8 * (cursor.Output - (end - shared))) + (long)cursor.Used - pending;
                destination.Advance((int)(cursor.Output - end) + (cursor.Used > 0 ? 1 : 0));
            }
        }

        return written - before;
    }

    // Returns how many words it wrote, one for each group from the first on.
    [SuppressMessage("Performance", "CA1822", Justification = "It uses the instance where there are vectors.")]
    private int JoinAhead(byte* source, int length, ulong* joined)
    {
#if NET
        if (length >= VectorJoiner.FewestBytes && (_joiner ??= VectorJoiner.TryCreate(_words)) is { } joiner)
        {
            return joiner.Join(source, length, joined);
        }
#endif
        return 0;
    }

    [MethodImpl(Hot.Loop)]
    [SkipLocalsInit]
    private void WriteChunk(byte* source, int length, ref Cursor cursor, bool portable)
    {
        ulong* joined = stackalloc ulong[ChunkBytes / GroupBytes];
        int ready = portable ? 0 : JoinAhead(source, length, joined);
        for (int group = 0; group * GroupBytes < length; group++)
        {
            group = WriteGroups(source, group, length / GroupBytes, joined, ready, ref cursor);
            for (int index = group * GroupBytes; index < Math.Min(length, (group + 1) * GroupBytes); index++)
            {
                Codeword word = _words[source[index]];
                for (int ones = word.Length - word.TailLength; ones > 0; ones -= BitWriter.MaxBits)
                {
                    int bits = Math.Min(ones, BitWriter.MaxBits);
                    cursor.Put(ulong.MaxValue << -bits, (uint)bits);
                }

                cursor.Put(word.Tail << -word.TailLength, (uint)word.TailLength);
            }
        }
    }

    // Returns at the end, or at a group whose codes are too long. Calling nothing keeps its state in registers.
    [MethodImpl(Hot.Loop)]
    private int WriteGroups(byte* source, nint group, nint end, ulong* joined, nint ready, ref Cursor saved)
    {
        Cursor cursor = saved;
        fixed (ulong* entries = _entries)
        {
            for (; group < end; group++)
            {
                for (ulong word; group < ready && (byte)(word = joined[group]) <= BitWriter.MaxBits; group++)
                {
                    cursor.Put(word & ~EntryLengthMask, (byte)word);
                }

                if (group == end || !TryWriteGroup(entries, source + (group * GroupBytes), ref cursor))
                {
                    break;
                }
            }
        }

        saved = cursor;
        return (int)group;
    }

    [MethodImpl(Hot.Inline)]
    private static bool TryWriteGroup(ulong* entries, byte* source, ref Cursor cursor)
    {
        ulong first = JoinFour(entries, source, out ulong firstBits);
        ulong second = JoinFour(entries, source + 4, out ulong secondBits);
        if (firstBits + secondBits <= BitWriter.MaxBits)
        {
            cursor.Put((first | (second >> (int)firstBits)) & ~EntryLengthMask, firstBits + secondBits);
            return true;
        }

        if (firstBits > BitWriter.MaxBits || secondBits > BitWriter.MaxBits)
        {
            return false;
        }

        cursor.Put(first & ~EntryLengthMask, firstBits);
        cursor.Put(second & ~EntryLengthMask, secondBits);
        return true;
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
