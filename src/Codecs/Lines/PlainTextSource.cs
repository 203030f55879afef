using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>A plain file that can seek, whose tail is found from behind.</summary>
internal sealed class PlainTextSource : TextSource
{
    private readonly SourceBuffer _source;

    public PlainTextSource(SourceBuffer source, TextSettings settings)
        : base(() => new PlainReader(source), settings) => _source = source;

    public override ChunkReader OpenTail(int lines)
    {
        const int Step = SourceBuffer.Capacity;
        int codePage = Settings.Choose(_source.Peek(TextShape.SampleBytes), recorded: null).CodePage;
        long position = TextEncodings.HasPlainLines(codePage) ? _source.Length / Step * Step : 0;
        for (long breaks = 0; position > 0; position -= Step)
        {
            // A step may end between CR and LF, so one break of each is left uncounted.
            _source.Seek(position);
            breaks += Math.Max(0, LineBreaks.Count(_source.Peek(Step), CodeUnits.OfCodePage(codePage)) - 1);
            if (breaks > lines)
            {
                break;
            }
        }

        _source.Seek(position);
        return position == 0 ? Open() : new(new PlainReader(_source), Settings, new(codePage, IsWithinLine: true));
    }
}
