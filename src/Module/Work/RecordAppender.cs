using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>
/// Adds records to a file. A pipeline may run for hours, so the lock is not held meanwhile: a part is written for what the file
/// held at first, and goes in only if, under the lock, the file is still like that.
/// </summary>
internal sealed class RecordAppender
{
    private readonly string _path;
    private readonly WriterSettings _settings;
    private readonly int? _givenCodePage;
    private readonly char? _givenDelimiter;
    private readonly Appender _appender;

    /// <summary>The file as it was last seen, which need not be read again while its stamp is the same.</summary>
    private (object Stamp, HeldRecords Held)? _seen;
    private HeldRecords _expected = HeldRecords.None;

    public RecordAppender(string path, WriterSettings settings, int? givenCodePage, char? givenDelimiter)
    {
        (_path, _settings, _givenCodePage, _givenDelimiter) = (path, settings, givenCodePage, givenDelimiter);
        _appender = new(settings) { Precondition = RequireExpected };
    }

    /// <summary>What the file holds, and the encoding in which to add to it; null where that is free.</summary>
    public (HeldRecords Held, RecordedEncoding? Encoding) Look()
    {
        while (true)
        {
            // The two are read under a lock each, and between those another appender may have made the file.
            RecordedEncoding? encoding = _appender.EncodingFor(_path, _givenCodePage);
            using AppendTarget? target = AppendTarget.Open(_path, _settings.Method.Cancellation);
            using SourceBuffer? source = target?.Read();
            HeldRecords held = Examine(source);
            if (encoding is not null || held.LastByte is null)
            {
                return (held, encoding);
            }
        }
    }

    /// <summary>False, with nothing added, where the file has become unlike what the part was written for.</summary>
    public bool TryCommit(ExportedPart part)
    {
        try
        {
            _expected = part.Held;
            _appender.Commit(part.File, part.CodePage, removal: null);
            return true;
        }
        catch (FileChangedException)
        {
            return false;
        }
    }

    private void RequireExpected(SourceBuffer? source)
    {
        if (!Examine(source).IsLike(_expected))
        {
            throw new FileChangedException();
        }
    }

    private HeldRecords Examine(SourceBuffer? source)
    {
        if (source is null || source.AtEnd)
        {
            return HeldRecords.None;
        }

        object stamp = Platform.Current.Stamp(_path);
        try
        {
            _seen = stamp.Equals(_seen?.Stamp) ? _seen : (stamp, HeldRecords.In(() => TextIn(source), _givenDelimiter));
            return _seen!.Value.Held;
        }
        catch (CompressionException failure)
        {
            throw new CompressionException(failure.Error, $"Nothing was appended. {failure.Message}", failure);
        }
    }

    private TextSource TextIn(SourceBuffer source)
    {
        source.Seek(0);
        TextSettings settings = new()
        {
            Reader = ReaderSettings.For(_settings) with { Threads = 1 },
            GivenCodePage = _givenCodePage,
            CutsLongLines = true,
        };
        WritableFormat format = FormatCatalog.For(_settings.Chain);
        return format == FormatCatalog.Tcz
            ? new TczTextSource(source, settings)
            : new TextSource(() => format.CreateReader(source, settings.Reader), settings);
    }

    private sealed class FileChangedException : Exception;
}
