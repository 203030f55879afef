using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Decodes one bzip2 stream, and leaves the source right behind it. SharpCompress's decoder passes blocks that bzip2 calls
/// damaged, as where the origin lies outside the block.
/// </summary>
internal sealed class BZip2Decoder : IDisposable
{
    private const long BlockMark = 0x3141_5926_5359, EndMark = 0x1772_4538_5090;
    private const int LevelBytes = 100_000;

    /// <summary>After this many equal bytes comes the count of those that follow.</summary>
    private const int RunStart = 4;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    private readonly BZip2Bits _bits;
    private readonly PooledArray<byte> _block;
    private int _length, _position, _run, _repeats;
    private byte _last;
    private uint _crc = uint.MaxValue, _blockCrc, _streamCrc;

    public BZip2Decoder(SourceBuffer source)
    {
        _bits = new(source);
        (int signature, int level) = (_bits.Read(24), _bits.Read(8) - '0');
        _block = signature == (('B' << 16) | ('Z' << 8) | 'h') && level is >= 1 and <= 9
            ? new(level * LevelBytes)
            : throw Failure.Corrupt("a bzip2 header is not valid");
    }

    /// <summary>The count of the next original bytes; zero once, when the whole stream has passed its checks.</summary>
    public int Read(Span<byte> room)
    {
        int count = ExpandRuns(room);
        return count > 0 || !StartBlock() ? count : ExpandRuns(room);
    }

    public void Dispose() => _block.Dispose();

    // The polynomial is gzip's, with the bits the other way round.
    private static uint CrcOfByte(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value << 24, (crc, _) => (crc << 1) ^ (crc >> 31 == 1 ? 0x04C1_1DB7u : 0));

    private static void RequireChecksum(bool holds)
    {
        if (!holds)
        {
            throw Failure.Corrupt("its bzip2 data fails its checksum");
        }
    }

    /// <summary>Checks the block before, and decodes the next if there is one.</summary>
    private bool StartBlock()
    {
        BZip2Block.Require(_run < RunStart);
        RequireChecksum(~_crc == _blockCrc);
        _streamCrc = ((_streamCrc << 1) | (_streamCrc >> 31)) ^ _blockCrc;
        long mark = ((long)_bits.Read(24) << 24) | (uint)_bits.Read(24);
        BZip2Block.Require(mark is BlockMark or EndMark);
        _blockCrc = (uint)_bits.Read(32);
        if (mark == EndMark)
        {
            RequireChecksum(_blockCrc == _streamCrc);
            return false;
        }

        (_length, _position, _run, _crc) = (BZip2Block.Read(_bits, _block.Span), 0, 0, uint.MaxValue);
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private int ExpandRuns(Span<byte> room)
    {
        (uint[] table, byte[] block, int count) = (CrcTable, _block.Array, 0);
        while (count < room.Length && (_repeats > 0 || _position < _length))
        {
            if (_repeats > 0)
            {
                _repeats--;
            }
            else if (_run == RunStart)
            {
                (_repeats, _run) = (block[_position++], 0);
                continue;
            }
            else
            {
                (_run, _last) = (block[_position] == _last ? _run + 1 : 1, block[_position++]);
            }

            room[count++] = _last;
            _crc = (_crc << 8) ^ table[(_crc >> 24) ^ _last];
        }

        return count;
    }
}
