namespace TextCompression.Codecs.Methods.Standard;

/// <summary>
/// Zstandard with a standard dictionary. A record is one compressed block, without the five bytes of its headers.
/// </summary>
internal sealed class ZstdDictionary : TrainedModel
{
    /// <summary>Starts a record that is a length and a whole frame. A block starts so only with 16 KB of literals.</summary>
    private const byte FrameMark = 0xFE;

    private const int FrameHeaderBytes = 2;
    private const int HeaderBytes = FrameHeaderBytes + 3;
    private const int MaxBlockBytes = 128 << 10;
    private const byte WindowOfOneBlock = (17 - 10) << 3;
    private const int LastCompressedBlock = 0b101;
    private const int EntryBytes = 64;

    private readonly ZstdBlocks _blocks;

    public ZstdDictionary(byte[] file)
    {
        (File, _blocks) = (file, new(file));

        // Expanding nothing makes the library check the dictionary now.
        _blocks.Fill([], []);
    }

    public byte[] File { get; }

    /// <summary>A dictionary is text to copy from and has no codes, so its rows are that text in pieces.</summary>
    public override IEnumerable<CodeEntry> Entries
    {
        get
        {
            // The trainer ends the tables with the three first repeat offsets.
            byte[] offsets = [1, 0, 0, 0, 4, 0, 0, 0, 8, 0, 0, 0];
            for (int start = File.AsSpan().IndexOf(offsets) + offsets.Length; start < File.Length; start += EntryBytes)
            {
                yield return new(File.AsSpan(start, Math.Min(EntryBytes, File.Length - start)).ToArray(), 1, Code: null);
            }
        }
    }

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        _blocks.Compress(source, destination, settings);

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        _blocks.Fill(source, destination);

    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination)
    {
        using ByteBuffer frame = new();
        _blocks.Compress(record, frame, MethodSettings.Default);
        if ((frame.Span[FrameHeaderBytes] & 0b111) == LastCompressedBlock && frame.Span[HeaderBytes] < FrameMark)
        {
            destination.Write(frame.Span[HeaderBytes..]);
            return;
        }

        destination.Write(FrameMark);
        destination.WriteVarint(record.Length);
        destination.Write(frame.Span);
    }

    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        if (packed is [FrameMark, ..])
        {
            ByteReader reader = new(packed[1..]);
            int length = reader.ReadCount(Limits.BlockBytes);
            _blocks.Fill(reader.Rest, destination.Append(length));
            return;
        }

        int header = packed.Length <= MaxBlockBytes
            ? (packed.Length << 3) | LastCompressedBlock
            : throw Failure.Corrupt("a record is longer than a Zstandard block");
        using ByteBuffer frame = new();
        using PooledArray<byte> record = new(MaxBlockBytes);
        frame.Write([0, WindowOfOneBlock, (byte)header, (byte)(header >> 8), (byte)(header >> 16)]);
        frame.Write(packed);
        destination.Write(record.Span[.._blocks.Expand(frame.Span, record.Span)]);
    }
}
