using System.Buffers.Binary;
using SharpCompress.Common;
using SharpCompress.Compressors.Xz;
using Crc32 = System.IO.Hashing.Crc32;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// The library decodes each block and verifies its check. The streams around the blocks are read here, so that a dictionary
/// is refused before it is allocated, the index is compared with the blocks, and joined streams are all read.
/// </summary>
internal sealed class XzReader(string formatName, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(formatName, source, settings)
{
    private const int Alignment = 4;
    private const int StepBytes = 16 << 10;
    private const ulong Lzma2Filter = 0x21;

    /// <summary>The library stops at a dictionary of 1.5 GB, which is also the most that xz writes.</summary>
    private const byte LargestDictionary = 37;

    private static readonly object LibraryLimitLock = new();

    private readonly SourceStream _input = new(formatName, source, settings.Cancellation);
    private readonly Crc32 _crc = new();
    private CheckType? _check;
    private XZBlock? _block;
    private long _firstBlockAt;
    private ulong _blockCount;
    private ulong _originalBytes;

    public override void Dispose()
    {
        _block?.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        if (_block is not null)
        {
            return ReadBlock(_block, room);
        }

        if (_check is not { } check)
        {
            ReadHeader();
        }
        else if (PeekHeader(1)[0] != 0)
        {
            OpenBlock(check, ReadDictionarySize());
        }
        else
        {
            ReadFooter(check, ReadIndex());
        }

        return 0;
    }

    private static void Require(bool condition, string part)
    {
        if (!condition)
        {
            throw Failure.Corrupt($"an xz {part} is not valid");
        }
    }

    private int ReadBlock(XZBlock block, ArraySegment<byte> room)
    {
        // A read that fails loses what it had decoded, so reads get shorter towards the end, where a cut would be.
        int wanted = Math.Clamp(Source.Peek(StepBytes).Count / 2, 1, StepBytes);
        int count = _input.Guard(() => block.Read(room.Array!, room.Offset, wanted));
        _originalBytes += (ulong)count;
        if (count < wanted)
        {
            block.Dispose();
            _block = null;
        }

        return count;
    }

    private void ReadHeader()
    {
        Require(Take(XzFormat.Signature.Length, _crc).SequenceEqual(XzFormat.Signature), "header");
        _crc.Reset();
        (byte reserved, CheckType check) = (Take(1, _crc)[0], (CheckType)Take(1, _crc)[0]);
        Require(TakeChecksum() && reserved == 0, "header");
        _check = check is CheckType.NONE or CheckType.CRC32 or CheckType.CRC64 or CheckType.SHA256
            ? check
            : throw new CompressionException(CompressionError.UnknownFormat, $"It has the unknown xz check {(int)check}.");
        (_firstBlockAt, _blockCount, _originalBytes) = (Source.Position, 0, 0);
    }

    /// <summary>
    /// The library has a limit of its own, 64 MB, in a static setting. It looks at that only while it opens a block, so a
    /// larger dictionary that the user allows raises it for no longer than that.
    /// </summary>
    private void OpenBlock(CheckType check, long dictionaryBytes)
    {
        CheckWindow((ulong)dictionaryBytes);
        XZBlock block = _block = new(_input, check, check == CheckType.NONE ? 0 : 4 << (((int)check - 1) / 3));
        _blockCount++;
        lock (LibraryLimitLock)
        {
            long limit = DictionarySizeLimits.Lzma2;
            try
            {
                DictionarySizeLimits.Lzma2 = Math.Max(limit, dictionaryBytes);
                _input.Guard(() => block.Read([], 0, 0));
            }
            finally
            {
                DictionarySizeLimits.Lzma2 = limit;
            }
        }
    }

    /// <summary>Looks through a block's header, without consuming it.</summary>
    private long ReadDictionarySize()
    {
        ReadOnlySpan<byte> header = PeekHeader((PeekHeader(1)[0] + 1) * Alignment);
        Require(Crc32.HashToUInt32(header[..^4]) == BinaryPrimitives.ReadUInt32LittleEndian(header[^4..]), "block header");
        ByteReader reader = new(header[1..^4]);
        byte flags = reader.ReadByte();
        for (int sizes = (flags >> 7) + ((flags >> 6) & 1); sizes > 0; sizes--)
        {
            reader.ReadVarint();
        }

        long dictionaryBytes = 0;
        for (int filters = (flags & 3) + 1; filters > 0; filters--)
        {
            bool isLzma2 = reader.ReadVarint() == Lzma2Filter;
            if (reader.ReadSized() is [byte size] && isLzma2)
            {
                Require(size <= LargestDictionary, "dictionary size");
                dictionaryBytes = Math.Max(dictionaryBytes, (2L + (size & 1)) << ((size >> 1) + 11));
            }
        }

        return dictionaryBytes;
    }

    /// <summary>Checks that the index lists the blocks that were read, and returns its length.</summary>
    private long ReadIndex()
    {
        long start = Source.Position;
        _crc.Reset();
        Take(1, _crc);
        Require(TakeNumber() == _blockCount, "index");
        (ulong packedBytes, ulong originalBytes) = (0, 0);
        for (ulong index = 0; index < _blockCount; index++)
        {
            packedBytes += (TakeNumber() + Alignment - 1) / Alignment * Alignment;
            originalBytes += TakeNumber();
        }

        Take((int)((start - Source.Position) & (Alignment - 1)), _crc);
        Require(TakeChecksum() && packedBytes == (ulong)(start - _firstBlockAt) && originalBytes == _originalBytes, "index");
        return Source.Position - start;
    }

    private void ReadFooter(CheckType check, long indexBytes)
    {
        ByteReader footer = new(Take(12, _crc));
        Require(footer.ReadUInt32() == Crc32.HashToUInt32(footer.Rest[..^2]), "footer");
        Require((footer.ReadUInt32() + 1L) * Alignment == indexBytes, "footer");
        Require(footer.Rest is [0, byte kind, (byte)'Y', (byte)'Z'] && kind == (int)check, "footer");
        Require(SkipZeros() % Alignment == 0, "stream's padding");
        (_check, HasEnded) = (null, Source.AtEnd);
    }

    private bool TakeChecksum() => _crc.GetCurrentHashAsUInt32() == BinaryPrimitives.ReadUInt32LittleEndian(Take(4, _crc));

    private ulong TakeNumber()
    {
        const int LongestNumber = 10;
        ReadOnlySpan<byte> bytes = Source.Peek(LongestNumber);
        ByteReader reader = new(bytes, mayBeCut: true);
        ulong number = reader.ReadVarint();
        Take(bytes.Length - reader.Rest.Length, _crc);
        return number;
    }
}
