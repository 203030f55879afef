using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Archives.Tar;

/// <summary>
/// Reads a tar archive in one pass. The runtime's reader is missing from the .NET Framework, so this one serves every host.
/// </summary>
internal sealed class TarArchive(SourceBuffer source, ReaderSettings settings) : Archive
{
    private const int WesternCodePage = 1252;

    /// <summary>Extended attributes make a pax header long, but not longer than this.</summary>
    private const int LongestExtension = 8 << 20;

    private const int LongestName = ushort.MaxValue;

    /// <summary>Leaves room to add a position.</summary>
    private const long LargestSize = long.MaxValue / 2;

    private readonly EntryNames _names = new(settings, WesternCodePage);

    public static ArchiveFormat Format { get; } = new TarFormat();

    public override string FormatName => Format.Name;

    public override bool IsSequential => true;

    /// <remarks>It reads to the source's very end, since only there does a compression around it make its check.</remarks>
    public override IEnumerable<ArchiveEntry> Entries()
    {
        TarExtension? extension = null;
        while (FindHeader(mayEnd: extension is null))
        {
            TarHeader header = new(source.Peek(TarHeader.Length));
            char type = header.Type;
            long size = (TarExtension.Is(type) ? null : extension?.Size) ?? header.Size ?? -1;
            size = size is < 0 or > LargestSize ? throw Damaged() : type is >= '1' and <= '6' ? 0 : size;

            // Neither a global pax header nor a volume's label says anything that we keep.
            Entry? entry = TarExtension.Is(type) || type is 'g' or 'V' ? null : Describe(header, extension, size);
            SkipHeader(header);
            long end = source.Position + ((size + TarHeader.Length - 1) & -TarHeader.Length);
            if (entry is not null)
            {
                extension = null;
                yield return entry;
            }
            else if (TarExtension.Is(type))
            {
                ReadExtension(extension ??= new(_names), type, size);
            }

            SkipTo(end);
        }
    }

    private static CompressionException Cut() => Failure.Truncated("the end of the tar archive is missing");

    private static DateTime? TimeOf(decimal? unixSeconds)
    {
        const long Earliest = -62_135_596_800, Latest = 253_402_300_799;
        return unixSeconds is >= Earliest and <= Latest
            ? DateTimeOffset.FromUnixTimeSeconds(0).UtcDateTime.AddTicks((long)(unixSeconds * TimeSpan.TicksPerSecond))
            : null;
    }

    private CompressionException Damaged() =>
        Failure.Corrupt($"the tar archive has no valid header at byte {source.Position:N0}, so what follows is not listed");

    /// <summary>False at the end. Blocks of zeros mark that, but archives that were joined go on behind them.</summary>
    private bool FindHeader(bool mayEnd)
    {
        long start = source.Position;
        while (source.Peek(TarHeader.Length) is { Count: >= TarHeader.Length } next && IsZeros(next.AsSpan(0, TarHeader.Length)))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            source.Skip(TarHeader.Length);
        }

        ReadOnlySpan<byte> rest = source.Peek(TarHeader.Length);
        long zeroBlocks = (source.Position - start) / TarHeader.Length;
        if (TarHeader.Starts(rest) && (zeroBlocks == 0 || (zeroBlocks > 1 && mayEnd)))
        {
            return true;
        }

        // One block of zeros before other data is a header that was wiped.
        if (!mayEnd || zeroBlocks == 0 || (zeroBlocks == 1 && rest.Length >= TarHeader.Length))
        {
            throw rest.Length < TarHeader.Length ? Cut() : Damaged();
        }

        if (!IsZeros(rest))
        {
            settings.Warn?.Invoke(StreamingReader.JunkWarning(FormatName));
            while (!source.CanSeek && !source.AtEnd)
            {
                SkipTo(source.Position + source.Peek().Count);
            }
        }

        return false;

        static bool IsZeros(ReadOnlySpan<byte> bytes) =>
            bytes.IsEmpty || (bytes[0] == 0 && bytes[1..].SequenceEqual(bytes[..^1]));
    }

    private Entry Describe(TarHeader header, TarExtension? extension, long size)
    {
        string name = extension?.Name ?? _names.Decode(header.Name, isMarkedAsUtf8: false);
        if (name.Length > LongestName)
        {
            throw Failure.Limit($"The name of an entry has more than {LongestName:N0} characters.");
        }

        EntryKind kind = header.Type switch
        {
            '1' or '2' => EntryKind.Link,
            '3' or '4' or '6' => EntryKind.Special,
            '5' or 'D' => EntryKind.Folder,
            _ => name is [.., '/'] && size == 0 ? EntryKind.Folder : EntryKind.File,
        };
        EntryInfo info = new(EntryNames.Tidy(name), kind)
        {
            Length = kind != EntryKind.File ? null : (header.Type == 'S' ? header.SparseSize : extension?.SparseSize) ?? size,
            LastWriteUtc = TimeOf(extension?.UnixSeconds ?? header.UnixSeconds),
            UnixMode = (int?)(header.Mode & UnixModes.Permissions),
            SameAs = header.Type == '1'
                ? EntryNames.Tidy(extension?.LinkName ?? _names.Decode(header.LinkName, isMarkedAsUtf8: false))
                : null,
        };
        string? obstacle = header.Type == 'S' || extension is { IsSparse: true } ? "is stored as a sparse file"
            : header.Type == 'M' ? "continues a file from another volume"
            : null;
        return new(source, info, kind == EntryKind.File ? size : 0, obstacle);
    }

    private void SkipHeader(TarHeader header)
    {
        const int GoesOn = 504;
        bool hasMore = header is { Type: 'S', HasMoreSparseMap: true };
        for (source.Skip(TarHeader.Length); hasMore; source.Skip(TarHeader.Length))
        {
            ReadOnlySpan<byte> map = source.Peek(TarHeader.Length);
            hasMore = map.Length >= TarHeader.Length ? map[GoesOn] != 0 : throw Cut();
        }
    }

    private void ReadExtension(TarExtension extension, char type, long size)
    {
        if (size > LongestExtension)
        {
            throw Failure.Limit($"The header of an entry has {size:N0} bytes, and the limit is {LongestExtension:N0}.");
        }

        using ByteBuffer data = new();
        extension.Add(type, source.TryCopyTo(data, (int)size) ? data.Span : throw Cut());
    }

    private void SkipTo(long position)
    {
        if (source.CanSeek && position - source.Position > SourceBuffer.Capacity)
        {
            source.Seek(position <= source.Length ? position : throw Cut());
        }

        do
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            long left = position - source.Position;
            source.Skip(left == 0 ? 0 : source.AtEnd ? throw Cut() : (int)Math.Min(left, source.Peek().Count));
        }
        while (source.Position < position);
    }

    private sealed class Entry(SourceBuffer source, EntryInfo info, long size, string? obstacle) : ArchiveEntry(info)
    {
        public override FormatReader Open(ReaderSettings settings) =>
            obstacle is null ? new StretchReader(source, size) : throw Unsupported(obstacle);
    }

    private sealed class TarFormat() : ArchiveFormat("Tar", ".tar")
    {
        public override bool HasSignature(ReadOnlySpan<byte> start) => TarHeader.Starts(start);
    }
}
