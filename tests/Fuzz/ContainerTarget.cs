using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Fuzz;

/// <summary>
/// An input is a .tcz, which is read as a stream, through its index, by salvage and as lines. Those of its checksums that need no
/// decoding are put right first, so that mutations reach what lies behind them.
/// </summary>
internal sealed class ContainerTarget : Target
{
    private const int LongestSeed = 4 << 10;

    private readonly ReaderSettings _settings = new() { Threads = 1 };

    /// <summary>False where a block would take too long to decode.</summary>
    public static bool TrySeal(byte[] input)
    {
        for (int start = 0; input.AsSpan(start).IndexOf(TczFormat.Signature) is >= 0 and int skipped; start++)
        {
            start += skipped;
            Span<byte> rest = input.AsSpan(start);
            int headerLength = 0;
            if (rest is [_, _, _, _, _, EndMark.Flags, ..])
            {
                SealEndMark(rest);
            }
            else if (Read(input[start..], source => BlockHeader.Peek(source, out headerLength)) is { } header)
            {
                if (MayBeSlow(header.Stages))
                {
                    return false;
                }

                if (headerLength + header.BodyLength <= rest.Length)
                {
                    SealBlock(rest[..(headerLength + header.BodyLength)], header);
                }
            }
        }

        return true;
    }

    public override IEnumerable<byte[]> Seeds(GoldenFile file) =>
        file.Extension == ".tcz" && file.Bytes.Length <= LongestSeed
        && file.Name.Split('/')[0] is "Parts" or "Encodings" or "Chains" or "Damaged" or "Notes" or "Columns2"
            ? [file.Bytes]
            : [];

    public override void Run(byte[] input)
    {
        if (!TrySeal(input))
        {
            return;
        }

        bool hasWarned = false;
        ReaderSettings watched = _settings with { Warn = _ => hasWarned = true };
        byte[]? streamed = Read(input, source => ReadAll(FormatCatalog.Tcz.CreateReader(source, _settings)));
        byte[]? indexed = Read(input, ReadByIndex);
        byte[]? salvaged = Read(input, source => ReadAll(new TczSalvager(source, watched)));
        if (streamed is not null)
        {
            Require(indexed?.SequenceEqual(streamed) == true, "the index leads to the bytes of a sound file");
            Require(salvaged?.SequenceEqual(streamed) == true && !hasWarned, "salvage finds no fault in a sound file");
        }

        TextSettings text = new() { Reader = _settings };
        Read(input, source => new TczTextSource(source, text).Tail(2).ToList());
        Read(input, source => new TczTextSource(source, text).Lines(skip: 2).ToList());
    }

    private static TResult? Read<TResult>(byte[] input, Func<SourceBuffer, TResult> read)
        where TResult : class
    {
        using SourceBuffer source = new(new MemoryStream(input));
        TResult? result = null;
        Succeeds(() => result = read(source));
        return result;
    }

    private static byte[] ReadAll(FormatReader reader)
    {
        using (reader)
        {
            return reader.ReadAll(int.MaxValue);
        }
    }

    private static void SealBlock(Span<byte> block, BlockHeader header)
    {
        Index checksum = ^TczBlock.ChecksumBytes, storedChecksum = ^(2 * TczBlock.ChecksumBytes);
        if (header.Stages is [{ Method: Stored }])
        {
            Span<byte> payload = block[^header.BodyLength..].Slice(header.NotesLength, header.PackedLength);
            BinaryPrimitives.WriteUInt32LittleEndian(
                block[checksum..], Crc32.HashToUInt32([.. block[..^header.BodyLength], .. payload, .. payload]));
        }

        // One that starts with a zero is left wrong, for salvage to meet.
        if (header.HasStoredChecksum && block[storedChecksum] != 0)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(block[storedChecksum..], Crc32.HashToUInt32(block[..storedChecksum]));
        }
    }

    // An end mark's last two fields are its own length and its checksum.
    private static void SealEndMark(Span<byte> rest)
    {
        for (int length = 8; length <= rest.Length; length++)
        {
            if (BinaryPrimitives.ReadInt32LittleEndian(rest[(length - 8)..]) == length)
            {
                BinaryPrimitives.WriteUInt32LittleEndian(rest[(length - 4)..], Crc32.HashToUInt32(rest[..(length - 4)]));
                return;
            }
        }
    }

    private byte[] ReadByIndex(SourceBuffer source)
    {
        TczIndex index = new(source);
        return GoldenFile.Concat(Enumerable.Range(0, index.Blocks.Count).Select(block =>
        {
            using ByteBuffer original = index.Expand(block, _settings);
            return original.ToArray();
        }));
    }
}
