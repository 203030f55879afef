using System.Text;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// The lines of a whole text, summed by outline in bounded memory. What happens to an outline depends only on which came before
/// it, so it makes no difference where the blocks were cut.
/// </summary>
/// <param name="cancellation">Stops the work.</param>
/// <param name="capacity">How many outlines are kept as they are. At most three times as many are kept in all.</param>
internal sealed class LogTally(CancellationToken cancellation, int capacity = 1 << 15) : IDisposable
{
    public const int MaxRows = 300;

    /// <summary>What is left of an outline for which there is no room: enough for a time, a level and a few words.</summary>
    private const int ShortenedBytes = 48;

    /// <summary>It bounds the time that a new outline takes.</summary>
    private const int MaxTemplatesTried = 64;

    // Examples are whole up to a total, and then cut short.
    private const int WholeExampleBytes = 32 << 20, CutExampleBytes = 200;

    private readonly InternTable _outlines = new();
    private readonly InternTable _punctuations = new();
    private readonly ByteBuffer _scratch = new();
    private readonly List<Usage> _usages = [];
    private readonly ByteBuffer _exampleText = new();
    private readonly List<Range> _examples = [];

    /// <summary>By the id of their punctuation, the templates of the outlines that were kept as they are.</summary>
    private byte[][][]? _learned;

    public void Add(BlockTally block)
    {
        for (int index = 0; index < block.Count; index++)
        {
            int id = Place(block.OutlineOf(index));
            if (id == _usages.Count)
            {
                AddExample(block.FirstLineOf(index));
                _usages.Add(default);
            }

            _usages[id] += block.UsageOf(index);
        }
    }

    /// <summary>The rows, most frequent first. Templates that read the same are one row.</summary>
    public List<MessageRow> Rows() =>
    [
        .. TailFolder.Fold(Templates(), MaxRows)
            .OrderBy(cluster => cluster.First)
            .GroupBy(cluster => TemplateText.Symbol(cluster.Template))
            .Select(alike => new MessageRow(
                alike.Key,
                string.Join("|", alike.Select(cluster => TemplateText.Pattern(cluster.Template)).Distinct()),
                Encoding.UTF8.GetString(_exampleText.Span[_examples[alike.First().First]].ToArray()),
                Cluster.Of([], alike).Usage))
            .OrderByDescending(row => row.Usage.Lines),
    ];

    public void Dispose()
    {
        _outlines.Dispose();
        _punctuations.Dispose();
        _scratch.Dispose();
        _exampleText.Dispose();
    }

    private static byte[] Shortened(ReadOnlySpan<byte> outline)
    {
        int length = Math.Min(outline.Length, ShortenedBytes);
        while (length > 0 && !Outline.IsDelimiter(outline[length - 1]))
        {
            length--;
        }

        return [.. outline[..length], Outline.Rest];
    }

    private void AddExample(ReadOnlySpan<byte> line)
    {
        int start = _exampleText.Length;
        bool isCut = line.Length > CutExampleBytes && line.Length > WholeExampleBytes - start;
        _exampleText.Write(isCut ? [.. line[..CutExampleBytes], .. "…"u8] : line);
        _examples.Add(start.._exampleText.Length);
    }

    private List<Cluster> Templates() =>
        Generaliser.Merge(_usages.Select((usage, id) => new Cluster(_outlines[id].ToArray(), usage, id)), cancellation);

    /// <summary>The id under which an outline is counted: its own, else that of the closest for which there is room.</summary>
    private int Place(ReadOnlySpan<byte> outline)
    {
        int id = Admit(outline, capacity);
        id = id >= 0 ? id : Admit(LearnedTemplateOf(outline), 2 * capacity);
        id = id >= 0 ? id : Admit(Shortened(outline), 3 * capacity);
        return id >= 0 ? id : _outlines.Intern([Outline.Rest]);
    }

    private int Admit(ReadOnlySpan<byte> outline, int limit) =>
        _outlines.Count < limit ? _outlines.Intern(outline) : _outlines.Find(outline);

    /// <summary>The outline itself, if no template covers it.</summary>
    private ReadOnlySpan<byte> LearnedTemplateOf(ReadOnlySpan<byte> outline)
    {
        _learned ??= Learn();
        int punctuation = _punctuations.Find(Outline.Punctuation(outline, _scratch));
        foreach (byte[] template in punctuation >= 0 ? _learned[punctuation] : [])
        {
            if (Generaliser.Covers(template, outline))
            {
                return template;
            }
        }

        return outline;
    }

    private byte[][][] Learn() => Templates()
        .Select(cluster => cluster.Template)
        .Where(template => template.AsSpan().IndexOfAny(Outline.Text, (byte)(Outline.Text + Outline.Loose)) >= 0)
        .GroupBy(template => _punctuations.Intern(Outline.Punctuation(template, _scratch)))
        .Select(alike => alike.Take(MaxTemplatesTried).ToArray())
        .ToArray();
}
