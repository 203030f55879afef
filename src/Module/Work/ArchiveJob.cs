using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>
/// What Compress-TextArchive does with each source: it packs it, reads it back and removes it. A source that fails is one error,
/// and the archive holds the rest.
/// </summary>
internal sealed class ArchiveJob(InputCmdlet cmdlet, List<ArchiveSource> sources, WriterSettings settings)
{
    /// <summary>What has been packed, in the order of its entries.</summary>
    private List<(ArchiveSource Source, Removal? Removal)>? _packed;

    public bool WritesZip { get; init; }

    public bool Appends { get; init; }

    public bool RemovesSource { get; init; }

    public bool Force { get; init; }

    public WriterSettings Settings => settings;

    public List<string> Paths => sources.ConvertAll(source => source.Path);

    public long OriginalBytes { get; private set; }

    public int EntryCount => _packed?.Count ?? 0;

    /// <summary>Adds the sources, and says whether the archive is worth keeping. It may be done again.</summary>
    public bool Pack(ArchiveWriter writer, string archive)
    {
        List<ArchiveSource> waiting = _packed?.ConvertAll(packed => packed.Source) ?? sources;
        (_packed, OriginalBytes) = ([], 0);
        using ProgressBar bar = new(cmdlet, archive);
        using FileContent content =
            new(read => bar.Report(OriginalBytes + read, settings.ExpectedLength ?? 0), cmdlet.Cancellation);
        foreach (ArchiveSource source in waiting)
        {
            cmdlet.Cancellation.ThrowIfCancellationRequested();
            Removal? removal = null;
            if (source.Kind == EntryKind.Folder || cmdlet.Attempt(source.Path, () => removal = Open(source, content)))
            {
                Add(writer, source, removal, content);
            }
        }

        writer.Finish();
        return _packed.Exists(packed => packed.Source.Kind == EntryKind.File)
            || !sources.Exists(source => source.Kind == EntryKind.File);
    }

    /// <summary>Compares each file with its entry. One that differs will be kept.</summary>
    /// <param name="entries">Those that were packed, as read from the disk.</param>
    /// <param name="reading">How to read them.</param>
    /// <param name="archive">The archive's path.</param>
    public void Verify(IEnumerable<ArchiveEntry> entries, ReaderSettings reading, string archive)
    {
        using ProgressBar bar = new(cmdlet, $"Reading back {archive}");
        int count = 0;
        foreach (ArchiveEntry entry in entries)
        {
            cmdlet.Cancellation.ThrowIfCancellationRequested();
            bar.Report(count, EntryCount);

            // Readers of a zip take a backslash for a slash.
            if (count == EntryCount || entry.Info.Name.Replace('\\', '/') != _packed![count].Source.Name.Replace('\\', '/'))
            {
                throw Failure.Corrupt($"it has the entry {entry.Info.Name} where another was written");
            }

            if (_packed[count++].Removal is { } removal)
            {
                using FormatReader reader = entry.Open(reading);
                Verify(removal, reader, archive);
            }
        }

        if (count < EntryCount)
        {
            throw Failure.Truncated("it lacks entries that were written");
        }
    }

    /// <summary>Deletes the files that read back equal, once the archive is in place, and then reports those that stay.</summary>
    public void Remove(string archive)
    {
        List<Removal> removals = [.. _packed!.Select(packed => packed.Removal).OfType<Removal>()];
        using (ProgressBar bar = new(cmdlet, $"Removing the sources of {archive}"))
        {
            // Links go first, since one whose file is gone can no longer be checked.
            HashSet<object?> deleted = [];
            int count = 0;
            foreach (Removal removal in removals.Where(removal => removal.Obstacle is null)
                .OrderBy(removal => Platform.Current.FollowLink(removal.SourcePath) == removal.SourcePath))
            {
                cmdlet.Cancellation.ThrowIfCancellationRequested();
                bar.Report(count++, removals.Count);
                removal.CompleteAmongMany(archive, followsOtherName: deleted.Remove(removal.Identity));
                _ = removal.Obstacle is null && deleted.Add(removal.Identity);
            }
        }

        foreach (Removal removal in removals.Where(removal => removal.Obstacle is not null))
        {
            cmdlet.Report(removal.SourcePath, removal.Obstacle!);
        }
    }

    private void Verify(Removal removal, FormatReader entry, string archive)
    {
        try
        {
            using Stream file = cmdlet.Watch(Platform.Current.OpenRead(removal.SourcePath), removal.SourcePath);
            removal.Verify(file, entry.Matches);
        }
        catch (Exception failure) when (failure is not CompressionException && ErrorRecords.IsExpected(failure))
        {
            removal.GiveUp(failure, archive);
        }
    }

    private Removal? Open(ArchiveSource source, FileContent content)
    {
        Removal? removal = RemovesSource ? new(new(source.Path), Force) : null;
        content.Open(source.Path);
        removal?.Rehearse(Appends);
        return removal;
    }

    private void Add(ArchiveWriter writer, ArchiveSource source, Removal? removal, FileContent content)
    {
        bool isFile = source.Kind == EntryKind.File;
        (DateTime modified, int? mode) = Platform.Current.TimeAndMode(source.Path);
        EntryInfo info = new(source.Name, source.Kind) { Length = source.Length, LastWriteUtc = modified, UnixMode = mode };
        try
        {
            writer.Add(info, isFile ? content : null);
            _packed!.Add((source, removal));
            OriginalBytes += isFile ? content.Position : 0;
        }
        catch (Exception failure) when (failure == content.Fault)
        {
            cmdlet.Report(source.Path, failure);
        }
    }
}
