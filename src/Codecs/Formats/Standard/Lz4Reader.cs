using System.Buffers.Binary;
using System.IO.Hashing;
using K4os.Compression.LZ4;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Reads frame after frame. The library decodes the blocks; its own reader knows no legacy or skippable frames.
/// </summary>
internal sealed class Lz4Reader(string formatName, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(formatName, source, settings)
{
    private const int WindowBytes = 64 << 10, LegacyBlockBytes = 8 << 20;
    private const uint IsStored = 1u << 31;

    private readonly ByteBuffer _stored = new(), _block = new();
    private readonly XxHash32 _checksum = new();

    /// <summary>The end of the frame's content so far, which a linked block may copy from.</summary>
    private readonly ByteBuffer _window = new();

    /// <summary>Null between frames.</summary>
    private Frame? _frame;
    private ulong _length;
    private int _returned;
    private bool _hasBegun;

    [Flags]
    private enum Flags : byte
    {
        Dictionary = 1,
        Reserved = 2,
        ContentChecksum = 4,
        ContentLength = 8,
        BlockChecksums = 16,
        IndependentBlocks = 32,
        Version1 = 64,
        LaterVersion = 128,
    }

    public override void Dispose()
    {
        _stored.Dispose();
        _block.Dispose();
        _window.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        int count = Math.Min(room.Count, _block.Length - _returned);
        if (count > 0)
        {
            _block.Span.Slice(_returned, count).CopyTo(room);
            _returned += count;
        }
        else if (_frame is null)
        {
            StartFrame();
        }
        else if (_frame.IsLegacy)
        {
            ReadLegacyBlock(_frame);
        }
        else
        {
            ReadBlock(_frame);
        }

        return count;
    }

    private static CompressionException Cut() => Failure.Truncated("it ends inside an LZ4 frame");

    private static void Require(bool condition, string cause)
    {
        if (!condition)
        {
            throw Failure.Corrupt(cause);
        }
    }

    private void StartFrame()
    {
        EndPart();
        bool isSkippable = ZstdFormat.IsSkippable(Source.Peek(sizeof(uint)));
        if (_hasBegun && !isSkippable && !IsAt(Lz4Format.Signature) && !IsAt(Lz4Format.LegacySignature))
        {
            HasEnded = true;
            if (!Source.AtEnd)
            {
                WarnOfJunk();
            }

            return;
        }

        bool isLegacy = PeekHeader(sizeof(uint)).SequenceEqual(Lz4Format.LegacySignature);
        Require(isSkippable || isLegacy || IsAt(Lz4Format.Signature), "it does not start with an LZ4 frame");
        Source.Skip(sizeof(uint));
        if (isSkippable)
        {
            SkipBytes(TakeUInt32());
        }
        else
        {
            _frame = isLegacy ? new(Flags.IndependentBlocks, LegacyBlockBytes, Length: null) : ReadDescriptor();
        }

        (_hasBegun, _length) = (true, 0);
        _checksum.Reset();
        _window.Clear();
    }

    private Frame ReadDescriptor()
    {
        Flags flags = (Flags)PeekHeader(1)[0];
        int count = 2 + (flags.HasFlag(Flags.ContentLength) ? sizeof(ulong) : 0) + (flags.HasFlag(Flags.Dictionary) ? 4 : 0);
        ReadOnlySpan<byte> bytes = PeekHeader(count + 1);
        Require(
            (flags & (Flags.Version1 | Flags.LaterVersion | Flags.Reserved)) == Flags.Version1
                && bytes[1] is 0x40 or 0x50 or 0x60 or 0x70
                && bytes[count] == (byte)(XxHash32.HashToUInt32(bytes[..count]) >> 8),
            "an LZ4 header is not valid");
        if (flags.HasFlag(Flags.Dictionary))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat, "It is LZ4 data that needs a dictionary, which is not supported. Use lz4 -D.");
        }

        Source.Skip(bytes.Length);
        return new(
            flags,
            BlockBytes: 1 << (8 + (2 * (bytes[1] >> 4))),
            flags.HasFlag(Flags.ContentLength) ? BinaryPrimitives.ReadUInt64LittleEndian(bytes[2..]) : null);
    }

    private void ReadBlock(Frame frame)
    {
        uint header = TakeUInt32(), count = header & ~IsStored;
        if (header == 0)
        {
            Require((frame.Length ?? _length) == _length, "an LZ4 frame does not have the length that it declares");
            Require(
                !frame.Has(Flags.ContentChecksum) || TakeUInt32() == _checksum.GetCurrentHashAsUInt32(), "it fails its checksum");
            _frame = null;
            return;
        }

        Require(count <= frame.BlockBytes, "an LZ4 block is longer than its frame allows");
        TakeStored((int)count);
        Require(
            !frame.Has(Flags.BlockChecksums) || TakeUInt32() == XxHash32.HashToUInt32(_stored.Span),
            "an LZ4 block fails its checksum");
        Decode(frame, isStored: header >= IsStored);
    }

    // A legacy frame has no end mark. It ends with the data, or at a number too large for a block, as every signature is.
    private void ReadLegacyBlock(Frame frame)
    {
        if (Source.AtEnd || PeekUInt32() > LZ4Codec.MaximumOutputSize(LegacyBlockBytes))
        {
            _frame = null;
            return;
        }

        TakeStored((int)TakeUInt32());
        Decode(frame, isStored: false);
    }

    private void Decode(Frame frame, bool isStored)
    {
        _block.Clear();
        _returned = 0;
        if (isStored)
        {
            _block.Write(_stored.Span);
        }
        else if (_stored.Span is not [0])
        {
            // The library reports an empty block, which is that single byte, as a failure.
            int count = LZ4Codec.Decode(_stored.Span, _block.Reserve(frame.BlockBytes)[..frame.BlockBytes], _window.Span);
            Require(count > 0, "an LZ4 block does not decode");
            _block.Advance(count);
        }

        _length += (ulong)_block.Length;
        _checksum.Append(frame.Has(Flags.ContentChecksum) ? _block.Span : []);
        if (!frame.Has(Flags.IndependentBlocks))
        {
            Remember(_block.Span[Math.Max(0, _block.Length - WindowBytes)..]);
        }
    }

    private void Remember(ReadOnlySpan<byte> latest)
    {
        int kept = Math.Min(_window.Length, WindowBytes - latest.Length);
        _window.Span[^kept..].CopyTo(_window.Span);
        _window.Truncate(kept);
        _window.Write(latest);
    }

    private void TakeStored(int count)
    {
        _stored.Clear();
        if (!Source.TryCopyTo(_stored, count))
        {
            throw Cut();
        }
    }

    private void SkipBytes(long count)
    {
        for (int part; count > 0; count -= part)
        {
            Settings.Cancellation.ThrowIfCancellationRequested();
            part = Source.AtEnd ? throw Cut() : (int)Math.Min(count, Source.Peek().Count);
            Source.Skip(part);
        }
    }

    private uint PeekUInt32() =>
        BinaryPrimitives.TryReadUInt32LittleEndian(Source.Peek(sizeof(uint)), out uint value) ? value : throw Cut();

    private uint TakeUInt32()
    {
        uint value = PeekUInt32();
        Source.Skip(sizeof(uint));
        return value;
    }

    private sealed record Frame(Flags Flags, int BlockBytes, ulong? Length)
    {
        public bool IsLegacy => !Has(Flags.Version1);

        public bool Has(Flags flag) => (Flags & flag) != 0;
    }
}
