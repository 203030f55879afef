using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records.Json;
using TextCompression.Codecs.Records.Rows;

namespace TextCompression.Codecs.Records;

/// <summary>Holds back the start of one text until its format is known, and from then on cuts it into records.</summary>
internal sealed class RecordFinder(RecordQuery query, IObjectMaker maker, int maxBytes) : IDisposable
{
    private ByteBuffer _start = new();
    private RecordCutter? _cutter;

    /// <summary>Whether the notes of a block tell where its rows end, which they do for the usual delimiters.</summary>
    private bool _allowsGaps = true;

    public bool HasFoundJson => _cutter is JsonCutter;

    /// <summary>The records that end in a chunk, which this takes over. Null where there can be none yet.</summary>
    public RecordBatch? Add(Chunk chunk)
    {
        if (chunk.Skipped is { } block)
        {
            // The first block is passed over only where its notes show JSON.
            _cutter ??= _start.Length == 0 ? CutterFor(RecordFormat.Json) : null;
            RecordBatch batch = Finish(Ahead.Gap);
            _cutter!.PassOver(block.LineCount);
            return _allowsGaps
                ? batch
                : throw Failure.InvalidOption("Its sep= line names an unusual delimiter. Give -Delimiter.");
        }

        if (_cutter is not null)
        {
            return _cutter.Cut(chunk.Text, Ahead.More);
        }

        _start = RecordCutter.Joined(_start, chunk.Text);
        return _start.Length < FormatChooser.SampleBytes ? null : Finish(Ahead.More);
    }

    /// <summary>The records that are left before what lies ahead.</summary>
    public RecordBatch Finish(Ahead ahead)
    {
        _cutter ??= CutterFor(FormatChooser.Choose(_start.Span, query));
        (ByteBuffer start, _start) = (_start, new());
        return _cutter.Cut(start, ahead);
    }

    public void Dispose()
    {
        _start.Dispose();
        _cutter?.Dispose();
    }

    private RecordCutter CutterFor(RecordFormat format)
    {
        if (format != RecordFormat.Csv)
        {
            return format == RecordFormat.W3C
                ? new W3CCutter(query, maker, maxBytes)
                : new JsonCutter(new JsonParsers(query.Properties, maker), query.Expanded, maxBytes);
        }

        CsvDialect dialect = FormatChooser.DialectOf(_start.Span, query);
        _allowsGaps = SkipPlanner.IsNoted(dialect.Syntax.Delimiter);
        return new CsvCutter(dialect, query, maker, maxBytes);
    }
}
