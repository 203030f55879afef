using System.Buffers.Binary;
using System.IO.Hashing;
using static TextCompression.Codecs.Formats.Standard.XzFields;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Reads xz streams, one after another, and holds each block to its header, its check and its record in the index.
/// </summary>
internal sealed class XzReader(string formatName, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(formatName, source, settings)
{
    private const int FooterBytes = 12;

    private readonly SourceStream _input = new(source, settings.Cancellation);
    private readonly Crc32 _crc = new();

    /// <summary>
    /// A digest of the records that the index must hold, so that memory does not grow with the count of blocks.
    /// </summary>
    private readonly XxHash128 _records = new();

    /// <summary>That of the stream being read; null between streams.</summary>
    private XzCheck? _check;

    private XzBlockReader? _block;
    private long _blockAt, _dataAt, _blockCount;

    public override void Dispose()
    {
        _block?.Dispose();
        _check?.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        if (_check is null)
        {
            EndPart();
            ReadHeader();
        }
        else if (_block is { HasEnded: false })
        {
            int count = _block.Read(room);
            _check.Add(new(room.Array!, room.Offset, count));
            return count;
        }
        else if (_block is not null)
        {
            CloseBlock(_block, _check);
        }
        else if (PeekHeader(1)[0] != 0)
        {
            OpenBlock();
        }
        else
        {
            ReadFooter(_check, ReadIndex());
        }

        return 0;
    }

    private void ReadHeader()
    {
        Require(Take(XzFormat.Signature.Length, _crc).SequenceEqual(XzFormat.Signature), "header");
        _crc.Reset();
        (byte reserved, byte kind) = (Take(1, _crc)[0], Take(1, _crc)[0]);
        Require(TakeChecksum() && reserved == 0, "header");
        (_check, _blockCount) = (new(kind), 0);
    }

    private void OpenBlock()
    {
        _blockAt = Source.Position;
        XzBlockHeader header = XzBlockHeader.Parse(Take(XzBlockHeader.LengthOf(PeekHeader(1)[0]), _crc));
        _dataAt = Source.Position;
        CheckWindow((ulong)header.DictionaryBytes);
        _block = new(header, new(Source, _input, header));
    }

    private void CloseBlock(XzBlockReader block, XzCheck check)
    {
        long packed = Source.Position - _dataAt;
        Require((block.Header.PackedLength ?? packed) == packed, "block's packed length");
        Require((block.Header.Length ?? block.Length) == block.Length, "block's length");
        Require(IsPadding(Take(PaddingAfter(packed), _crc)), "block's padding");
        byte[] expected = check.Finish();
        if (!Take(expected.Length, _crc).SequenceEqual(expected))
        {
            throw Failure.Corrupt("an xz block fails its checksum");
        }

        AddRecord(unpaddedLength: _dataAt - _blockAt + packed + expected.Length, block.Length);
        _blockCount++;
        block.Dispose();
        _block = null;
    }

    /// <summary>Checks that the index lists the blocks that were read, and returns its length.</summary>
    private long ReadIndex()
    {
        long start = Source.Position;
        byte[] expected = _records.GetHashAndReset();
        _crc.Reset();
        Take(1, _crc);
        Require(TakeNumber() == _blockCount, "index");
        for (long index = 0; index < _blockCount; index++)
        {
            AddRecord(TakeNumber(), TakeNumber());
        }

        Require(IsPadding(Take(PaddingAfter(Source.Position - start), _crc)), "index");
        Require(TakeChecksum() && _records.GetHashAndReset().AsSpan().SequenceEqual(expected), "index");
        return Source.Position - start;
    }

    private void ReadFooter(XzCheck check, long indexBytes)
    {
        ByteReader footer = new(Take(FooterBytes, _crc));
        Require(footer.ReadUInt32() == Crc32.HashToUInt32(footer.Rest[..^2]), "footer");
        Require((footer.ReadUInt32() + 1L) * Alignment == indexBytes, "footer");
        Require(footer.Rest is [0, byte kind, (byte)'Y', (byte)'Z'] && kind == check.Kind, "footer");
        Require(SkipZeros() % Alignment == 0, "stream's padding");
        check.Dispose();
        (_check, HasEnded) = (null, Source.AtEnd);
    }

    private void AddRecord(long unpaddedLength, long length)
    {
        Span<byte> record = stackalloc byte[2 * sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(record, unpaddedLength);
        BinaryPrimitives.WriteInt64LittleEndian(record[sizeof(long)..], length);
        _records.Append(record);
    }

    private bool TakeChecksum() => _crc.GetCurrentHashAsUInt32() == BinaryPrimitives.ReadUInt32LittleEndian(Take(4, _crc));

    private long TakeNumber()
    {
        ReadOnlySpan<byte> bytes = Source.Peek(LongestNumber);
        ByteReader reader = new(bytes, mayBeCut: true);
        long number = reader.ReadXzNumber();
        Take(bytes.Length - reader.Rest.Length, _crc);
        return number;
    }
}
