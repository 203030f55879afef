using TextCompression.Codecs.Archives.Tar;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives;

/// <summary>
/// What lies under all the compressions of a file or an entry: an archive, or else bytes, which this then reads. It owns the
/// layers on the way there.
/// </summary>
internal sealed class Payload : FormatReader
{
    private readonly HeldParts _parts = new();
    private readonly ReaderSettings _settings;
    private readonly NestingLimits _limits;
    private FormatReader _bytes = null!;

    private Payload(ReaderSettings settings, NestingLimits limits, int depth) =>
        (_settings, _limits, Depth) = (settings, limits, depth);

    public Archive? Archive { get; private set; }

    /// <summary>How many archives and compressions have been opened to get here from the file.</summary>
    public int Depth { get; private set; }

    /// <summary>Whether the bytes are the attributes that macOS keeps beside a file.</summary>
    public bool IsAppleDouble { get; private set; }

    /// <summary>What has cut the look at the bytes short.</summary>
    public Exception? Fault => (_bytes as PeekedReader)?.Fault;

    public override string FormatName => _bytes.FormatName;

    public override RecordedEncoding? Encoding => _bytes.Encoding;

    public override long PartPosition => _bytes.PartPosition;

    /// <summary>Null, with the source at its start, for plain text and for a .tcz of text, which have better ways in.</summary>
    /// <param name="source">The data.</param>
    /// <param name="format">Its format, or null for plain text.</param>
    /// <param name="settings">How to read it.</param>
    /// <param name="seeksLines">False where only notes could make such a way better.</param>
    public static Payload? Of(SourceBuffer source, StandardFormat? format, ReaderSettings settings, bool seeksLines = true) =>
        (format ?? ArchiveCatalog.Recognise(source)) is not { } found
        || (found is TczFormat && IsTczOfText(source, settings, seeksLines))
            ? null
            : new Payload(settings, new(source, settings), depth: 0).After(payload => payload.Open(source, found, name: ""));

    /// <param name="open">Opens the entry.</param>
    /// <param name="name">Its name, whose extension may tell a format that has no signature.</param>
    /// <param name="depth">That of its archive.</param>
    /// <param name="settings">How to read it.</param>
    /// <param name="limits">Those of the file.</param>
    public static Payload Of(
        Func<ReaderSettings, FormatReader> open, string name, int depth, ReaderSettings settings, NestingLimits limits) =>
        new Payload(settings, limits, depth).After(payload => payload.LookAt(open, name));

    /// <summary>The wanted entries of <see cref="Archive"/>, as they lie in it.</summary>
    public IEnumerable<FoundEntry> Walk(EntryChoice? choice, InnerArchives inner) =>
        new EntryWalk(choice, inner, _settings, _limits).Through(Archive!, Depth);

    /// <summary>The same, in the order in which they were asked for.</summary>
    public IEnumerable<FoundEntry> Entries(EntryChoice? choice, InnerArchives inner) =>
        Walk(choice, inner).InTurn(choice, _settings);

    /// <inheritdoc cref="NestingLimits.Metered"/>
    public FormatReader Metered(FormatReader reader, long declared) => _limits.Metered(reader, declared);

    public override bool DeclaresMoreThan(long bytes) => _bytes.DeclaresMoreThan(bytes);

    public override ArraySegment<byte> Read() => _bytes.Read();

    public override void Dispose() => _parts.Dispose();

    /// <summary>A block that starts as an archive or as compressed data has no notes, so most are spared a look.</summary>
    private static bool IsTczOfText(SourceBuffer source, ReaderSettings settings, bool seeksLines)
    {
        if (ArchiveCatalog.IsBare(source, FormatCatalog.Tcz, settings.Salvages))
        {
            return false;
        }

        try
        {
            BlockHeader first = BlockHeader.Peek(source, out int length);

            // Where there is nothing to pass over, the look that decodes the first block is best not thrown away.
            if (first.NotesLength > 0 || !source.CanSeek || source.Length <= length + first.BodyLength
                || (!seeksLines && first.Offset is not null && HasNoNotes(source)))
            {
                return first.NotesLength > 0;
            }
        }
        catch (CompressionException)
        {
            return true;
        }

        using PeekedReader reader = new(given => FormatCatalog.Tcz.CreateReader(source, given), settings with { Threads = 1 });
        source.Seek(0);
        return !IsPacked(reader.Start, name: "");
    }

    private static bool HasNoNotes(SourceBuffer source)
    {
        try
        {
            return new TczIndex(source).Blocks.All(block => block.Entry.Notes.IsEmpty);
        }
        catch (CompressionException)
        {
            return true;
        }
        finally
        {
            source.Seek(0);
        }
    }

    private static bool IsPacked(ReadOnlySpan<byte> start, string name) =>
        TarHeader.Starts(start) || FormatDetector.IsCompressed(start)
            || (FormatCatalog.ForPath(name) is { } suggested && !start.IsEmpty
                && (suggested.HasSignature(start) || !(TextShape.IsByteText(start) || TextShape.UnitOf(start) != CodeUnit.Byte)));

    private static StandardFormat FormatOf(ReadOnlySpan<byte> start, string name) => TarHeader.Starts(start)
        ? TarArchive.Format
        : FormatDetector.ByStart(start, FormatCatalog.ForPath(name));

    private static bool MayUnpackItself(ReadOnlySpan<byte> start, string name) =>
        ArchiveCatalog.IsProgram(start) && name.EndsWith(".exe", StringComparison.OrdinalIgnoreCase);

    private Payload After(Action<Payload> work)
    {
        try
        {
            work(this);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private void Open(SourceBuffer source, StandardFormat format, string name)
    {
        _limits.CheckDepth(++Depth);
        Archive = ArchiveCatalog.OpenBare(source, format, _settings);
        if (Archive is not null)
        {
            _parts.Hold(Archive);
            return;
        }

        bool isNested = Depth > 1;
        LookAt(
            settings => isNested ? _limits.Metered(format.CreateReader(source, settings)) : format.CreateReader(source, settings),
            name[..Math.Max(0, name.LastIndexOf('.'))]);
    }

    private void LookAt(Func<ReaderSettings, FormatReader> open, string name)
    {
        PeekedReader reader = _parts.Hold(new PeekedReader(open, _settings));
        (_bytes, IsAppleDouble) = (reader, reader.Start is [0, 5, 0x16, 7, ..]);
        if (MayUnpackItself(reader.Start, name))
        {
            SourceBuffer program = Seekable(reader);
            _bytes = new StretchReader(program, program.Length);
            if (ArchiveCatalog.Recognise(program) is { } behind)
            {
                Open(program, behind, name);
            }
        }
        else if (!IsAppleDouble && IsPacked(reader.Start, name))
        {
            StandardFormat format = FormatOf(reader.Start, name);
            bool seeks = format != TarArchive.Format && format is ArchiveFormat or TczFormat;
            Open(seeks ? Seekable(reader) : _parts.Hold(new SourceBuffer(new ReaderStream(reader))), format, name);
        }
    }

    /// <summary>A copy, for a format that is read from its end.</summary>
    private SourceBuffer Seekable(FormatReader reader)
    {
        Scratch copy = _parts.Hold(new Scratch());
        foreach (ArraySegment<byte> piece in _limits.Metered(reader).Pieces())
        {
            _settings.Cancellation.ThrowIfCancellationRequested();
            copy.Add(piece);
        }

        copy.Stream.Position = 0;
        return _parts.Hold(new SourceBuffer(copy.Stream));
    }
}
