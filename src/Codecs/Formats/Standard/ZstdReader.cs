using System.Buffers.Binary;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Standard;
using ZstdSharp.Unsafe;
using static ZstdSharp.Unsafe.Methods;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads frame after frame, and looks at each header before the decoder can act on it.</summary>
internal sealed class ZstdReader(string formatName, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(formatName, source, settings)
{
    private const int MaxHeaderBytes = 18;
    private const ulong UnknownLength = ulong.MaxValue;

    private readonly ZstdDecoder _decoder = new(isBare: false);
    private uint _dictionaryId;
    private long _skippableBytes;
    private bool _isInFrame;

    /// <summary>The library does not hold a frame to its declared length where its last block is empty.</summary>
    private ulong _declaredLength, _length;

    public override bool DeclaresMoreThan(long bytes) =>
        !ZstdFormat.IsSkippable(PeekHeader(4)) && ParseHeader().frameContentSize is not UnknownLength and ulong length
        && length > (ulong)bytes;

    public override void Dispose()
    {
        _decoder.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        int count = 0;
        if (_isInFrame)
        {
            count = Decode(room);
        }
        else if (_skippableBytes > 0)
        {
            int skipped = (int)Math.Min(_skippableBytes, PeekInsideFrame().Length);
            Source.Skip(skipped);
            _skippableBytes -= skipped;
        }
        else if (Source.Position > 0 && Source.AtEnd)
        {
            HasEnded = true;
        }
        else
        {
            StartFrame();
        }

        return count;
    }

    /// <summary>
    /// A call that fails does not say what it wrote. So no call both gives input, which can fail, and takes output.
    /// </summary>
    private int Decode(Span<byte> room)
    {
        _isInFrame = !_decoder.Step([], room, out _, out int written);
        if (_isInFrame && written == 0)
        {
            _isInFrame = !_decoder.Step(PeekInsideFrame(), [], out int consumed, out _);
            Source.Skip(consumed);
        }

        _length += (ulong)written;
        if (!_isInFrame)
        {
            EndFrame();
        }

        return written;
    }

    private void EndFrame()
    {
        EndPart();
        if (_declaredLength != UnknownLength && _declaredLength != _length)
        {
            FailLater(Failure.Corrupt("a Zstandard frame does not have the length that it declares"));
        }
    }

    private ReadOnlySpan<byte> PeekInsideFrame() =>
        Source.AtEnd ? throw Failure.Truncated("it ends inside a Zstandard frame") : Source.Peek();

    private void StartFrame()
    {
        if (ZstdFormat.IsSkippable(PeekHeader(4)))
        {
            _skippableBytes = 8L + BinaryPrimitives.ReadUInt32LittleEndian(PeekHeader(8)[4..]);
            return;
        }

        ZSTD_frameHeader header = ParseHeader();
        CheckWindow(header.windowSize);
        if (header.dictID != _dictionaryId)
        {
            _decoder.UseDictionary(header.dictID == 0 ? [] : FindDictionary(header.dictID));
            _dictionaryId = header.dictID;
        }

        (_isInFrame, _declaredLength, _length) = (true, header.frameContentSize, 0);
    }

    private unsafe ZSTD_frameHeader ParseHeader()
    {
        ReadOnlySpan<byte> bytes = Source.Peek(MaxHeaderBytes);
        ZSTD_frameHeader header;
        fixed (byte* start = bytes)
        {
            nuint missing = ZSTD_getFrameHeader(&header, start, (nuint)bytes.Length);
            return missing == 0 ? header : throw (ZSTD_isError(missing)
                ? Failure.Corrupt($"no valid Zstandard frame starts at byte {Source.Position:N0}")
                : Failure.Truncated("it ends inside a Zstandard header"));
        }
    }

    private byte[] FindDictionary(uint id) =>
        id >= CodeTable.FirstTrainedId && CodeTable.Require(id, Settings.Table).Model is ZstdDictionary dictionary
            ? dictionary.File
            : throw new CompressionException(
                Settings.Table is null ? CompressionError.CodeTableRequired : CompressionError.CodeTableMismatch,
                $"It needs the Zstandard dictionary {CodeTable.ShowId(id)}, which New-CodeTable did not make. Use zstd -D.");
}
