using System.IO.Hashing;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Archives.Zip;
using TextCompression.Codecs.Formats;

namespace TextCompression.Work;

/// <summary>Moves the files and folders of an archive into a .tcz archive or a zip. Archives within it stay files.</summary>
/// <param name="reading">How to read the source.</param>
/// <param name="writing">How to write.</param>
/// <param name="target">The output's format.</param>
/// <param name="soleEntry">What a source that is one stream becomes.</param>
internal sealed class ArchiveTransfer(ReaderSettings reading, WriterSettings writing, StandardFormat target, EntryInfo soleEntry)
    : Transfer(reading, writing)
{
    protected override void Copy(SourceBuffer source, StandardFormat format, Stream output, XxHash128 hash)
    {
        using Archive? archive = ArchiveCatalog.Open(source, format, Reading);
        using ArchiveWriter writer =
            target == FormatCatalog.Tcz ? new TczArchiveWriter(output, Writing) : new ZipWriter(output, Writing);
        if (archive is null)
        {
            Add(writer, soleEntry, () => format.CreateReader(source, Reading), hash);
        }

        foreach (ArchiveEntry entry in archive?.Entries() ?? [])
        {
            Reading.Cancellation.ThrowIfCancellationRequested();
            if (ObstacleOf(entry.Info) is { } obstacle)
            {
                Losses.Add($"The entry '{entry.Info.Name}' is {obstacle}, and is left out.");
            }
            else
            {
                Add(writer, entry.Info, () => entry.Open(Reading), hash);
            }
        }

        if (archive?.Extras is { } extras)
        {
            Losses.Add($"It has {extras}, which is left out.");
        }

        writer.Finish();
        MethodName = writer.MethodName;
    }

    protected override void Hash(SourceBuffer written, ReaderSettings settings, XxHash128 hash)
    {
        using Archive archive = ArchiveCatalog.Open(written, FormatDetector.Detect(written), settings)
            ?? throw Failure.Corrupt("it is no archive");
        foreach (ArchiveEntry entry in archive.Entries())
        {
            using FormatReader? reader = entry.Info.Kind == EntryKind.File ? entry.Open(settings) : null;
            long length = 0;
            foreach (ArraySegment<byte> piece in reader?.Pieces() ?? [])
            {
                hash.Append(piece);
                length += piece.Count;
            }

            EndEntry(entry.Info, length, hash);
        }
    }

    private static string? ObstacleOf(EntryInfo info) =>
        info.IsEncrypted ? "encrypted"
        : info.Kind == EntryKind.Link ? "a link"
        : info.Kind == EntryKind.Special ? "a device or a pipe"
        : null;

    private static void EndEntry(EntryInfo info, long length, XxHash128 hash) =>
        hash.Append(System.Text.Encoding.UTF8.GetBytes(FormattableString.Invariant($"\0{info.Name}\0{info.Kind}\0{length}\0")));

    private void Add(ArchiveWriter writer, EntryInfo info, Func<FormatReader> open, XxHash128 hash)
    {
        long start = OriginalBytes;
        try
        {
            using FormatReader? content = info.Kind == EntryKind.File ? Watch(open(), hash, keepsEncoding: false) : null;
            writer.Add(info, content);
        }
        catch (CompressionException failure) when (info != soleEntry)
        {
            throw new CompressionException(failure.Error, $"{info.Name}: {failure.Message}", failure);
        }

        EndEntry(info, OriginalBytes - start, hash);
    }
}
