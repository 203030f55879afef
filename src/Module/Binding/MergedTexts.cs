using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search.Merging;
using TextCompression.Codecs.Times;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>Gathers the texts of a command with -Merge, which can give no line before it knows them all.</summary>
internal sealed class MergedTexts(LineInputCmdlet cmdlet)
{
    private readonly List<(CompressedInput Input, string? Entry)> _names = [];
    private readonly List<TextOrigin> _origins = [];

    /// <summary>The entries that could be reached again only by going through their archive.</summary>
    private readonly Spool _spool = cmdlet.Hold(new Spool());

    public void Add(CompressedInput input, long maxBytes = long.MaxValue)
    {
        (Stream opened, TextSettings settings) = cmdlet.OpenText(input, maxBytes);
        using Stream stream = opened;
        using SourceBuffer source = new(stream);
        foreach (TextSource text in TextSource.In(source, cmdlet.DetectText(input, source), settings))
        {
            Refuse(text.Origin is null, "-Merge may have to read a file more than once, and this one is a pipe or a device.");
            _origins.Add(text.OriginAtHand(_spool)!);
            _names.Add((input, text.Entry));
        }
    }

    /// <param name="read">Gives the lines of one text, on any thread.</param>
    public IEnumerable<(CompressedInput Input, string? Entry, MergedLine Line)> Lines(
        Func<TextSource, TimeQuery, IEnumerable<MergedLine>> read)
    {
        Timeline timeline = new(_origins, cmdlet.Times, read)
        {
            Warn = (text, message) => cmdlet.WriteWarning($"{NameOf(text)}: {message}"),
            Fail = Fail,
        };
        foreach ((int text, MergedLine line) in timeline.Lines())
        {
            yield return (_names[text].Input, _names[text].Entry, line);
            HeapTrimmer.AfterBatch();
        }
    }

    private string NameOf(int text) => _names[text].Input.NameOf(_names[text].Entry);

    private void Fail(int text, Exception failure)
    {
        if (!CompressionCmdlet.IsItemFailure(failure))
        {
            ExceptionDispatchInfo.Capture(failure).Throw();
        }

        cmdlet.Report(NameOf(text), failure);
    }
}
