using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>Reads all the entries of an archive, which it owns, one after another with nothing between them.</summary>
internal sealed class JoinedEntries(Archive archive, ReaderSettings settings) : FormatReader
{
    private readonly IEnumerator<ArchiveEntry> _entries = archive.Entries().GetEnumerator();
    private FormatReader? _current;

    public override string FormatName => archive.FormatName;

    public override ArraySegment<byte> Read()
    {
        ArraySegment<byte> piece = _current?.Read() ?? new([]);
        while (piece.Count == 0)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            _current?.Dispose();
            _current = null;
            if (!_entries.MoveNext())
            {
                break;
            }

            _current = _entries.Current.Open(settings);
            piece = _current.Read();
        }

        return piece;
    }

    public override void Dispose()
    {
        _current?.Dispose();
        _entries.Dispose();
        archive.Dispose();
    }
}
