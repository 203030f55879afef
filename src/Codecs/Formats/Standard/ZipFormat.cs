namespace TextCompression.Codecs.Formats.Standard;

/// <summary>A zip archive, for reading. <see cref="ZipDirectory.Entries"/> gives its files one by one.</summary>
internal sealed class ZipFormat() : StandardFormat(FormatName, ".zip")
{
    public const string FormatName = "Zip";

    public override bool HasSignature(ReadOnlySpan<byte> start) =>
        start.StartsWith(ZipEntry.Signature) || start.StartsWith(ZipEnd.Signature);

    /// <summary>Reads all the files, one after another with nothing between them, which is how an archive is tested.</summary>
    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(source, settings);

    private sealed class Reader(SourceBuffer source, ReaderSettings settings) : FormatReader
    {
        private readonly IEnumerator<ZipEntry> _entries = ZipDirectory.FilesAndFolders(source, settings).GetEnumerator();
        private FormatReader? _current;

        public override string FormatName => ZipFormat.FormatName;

        public override ArraySegment<byte> Read()
        {
            ArraySegment<byte> piece = _current?.Read() ?? new([]);
            while (piece.Count == 0 && _entries.MoveNext())
            {
                _current?.Dispose();
                _current = _entries.Current.CreateReader(source, settings);
                piece = _current.Read();
            }

            return piece;
        }

        public override void Dispose()
        {
            _current?.Dispose();
            _entries.Dispose();
        }
    }
}
