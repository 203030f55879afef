using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>
/// Lists a zip archive from its central directory. The libraries' own listings will not do: the runtime's hides the checksums
/// on the .NET Framework, and SharpCompress's stops without a word at a damaged record.
/// </summary>
internal sealed class ZipArchive : Archive
{
    private const int DosCodePage = 437;

    private readonly List<ZipEntry> _entries = [];
    private readonly CompressionException? _fault;

    public ZipArchive(SourceBuffer source, ReaderSettings settings)
    {
        EntryNames names = new(settings, DosCodePage);
        int first = ZipFormat.SplitMarkLength(source.Peek(4));
        if (ZipEnd.Find(source, settings) is not { } end)
        {
            source.Seek(first);
            if (source.Peek(4).AsSpan().StartsWith(ZipFormat.EntrySignature))
            {
                _entries.Add(ZipEntry.ReadUnlisted(source, first, names));
            }

            _fault = Missing();
            return;
        }

        ReadRecords(source, end, names, settings.Cancellation);
        long next = end.Start;
        foreach (ZipEntry entry in _entries.OrderByDescending(entry => entry.HeaderOffset))
        {
            (entry.NextOffset, next) = (next, entry.HeaderOffset);
        }

        _fault = end.IsConsistent && _entries.TrueForAll(entry => entry.IsOnFirstDisk) ? null : Damaged();
        Extras = next > first ? ArchiveCatalog.Stub
            : end.HasComment || _entries.Exists(entry => entry.HasComment) ? "a comment"
            : null;
    }

    public override string FormatName => ZipFormat.FormatName;

    public override string? Extras { get; }

    public static CompressionException Missing() => Failure.Truncated("the directory at the end of the zip archive is missing");

    public static CompressionException Damaged() => Failure.Corrupt("the directory of the zip archive is not valid");

    /// <remarks>
    /// An archive that is cut has no directory: it gives its first entry, for what can be read of that, and then fails. One whose
    /// directory can be read but contradicts itself gives all, and then fails.
    /// </remarks>
    public override IEnumerable<ArchiveEntry> Entries()
    {
        foreach (ZipEntry entry in _entries)
        {
            yield return entry;
        }

        if (_fault is not null)
        {
            throw _fault;
        }
    }

    private void ReadRecords(SourceBuffer source, ZipEnd end, EntryNames names, CancellationToken cancellation)
    {
        for (source.Seek(end.Start); source.Position < end.Start + end.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Math.Max(end.Count, _entries.Count + 1) > Limits.Entries)
            {
                throw NestingLimits.TooManyEntries();
            }

            ZipEntry entry = ZipEntry.ReadRecord(source, end.Shift, names);
            _entries.Add(entry.HeaderOffset < end.Start ? entry : throw Damaged());
        }

        // Some writers let a count that does not fit 16 bits wrap around.
        if (source.Position != end.Start + end.Length || (_entries.Count != end.Count && (ushort)_entries.Count != end.Count))
        {
            throw Damaged();
        }
    }
}
