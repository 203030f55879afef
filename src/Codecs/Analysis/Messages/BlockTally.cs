using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>The lines of one block, summed by outline. It owns the block's text.</summary>
internal sealed class BlockTally : IDisposable
{
    /// <summary>So much is masked at a time, and is still in the nearest cache when its lines are looked up.</summary>
    private const int StretchBytes = 8 << 10;

    private readonly ByteBuffer _text;
    private readonly InternTable _outlines = new();
    private readonly Growing<(int FirstLine, Usage Usage)> _sums = new();

    /// <param name="text">Whole lines in UTF-8.</param>
    /// <param name="start">Where the first starts, after any byte order mark.</param>
    /// <param name="costs">What Columns reported as it expanded the text.</param>
    /// <param name="cancellation">Stops the work.</param>
    public BlockTally(ByteBuffer text, int start, CostProfile costs, CancellationToken cancellation)
    {
        _text = text;
        AddLines(start, costs.Milestones, cancellation);
    }

    /// <summary>How many outlines there are. Their ids are in the order of their first lines.</summary>
    public int Count => _outlines.Count;

    public ReadOnlySpan<byte> OutlineOf(int id) => _outlines[id];

    public Usage UsageOf(int id) => _sums[id].Usage;

    public ReadOnlySpan<byte> FirstLineOf(int id) =>
        _text.Span[_sums[id].FirstLine..Utf8Lines.EndOf(_text.Span, _sums[id].FirstLine)];

    public void Dispose()
    {
        _text.Dispose();
        _outlines.Dispose();
        _sums.Dispose();
    }

    /// <summary>A record of Columns may hold several lines, which then share its cost by their lengths.</summary>
    [MethodImpl(Hot.Inline)]
    private static double SpentBefore(int position, ReadOnlySpan<CostProfile.Milestone> milestones, ref int next)
    {
        while (milestones[next].End < position)
        {
            next++;
        }

        CostProfile.Milestone after = milestones[next], before = next > 0 ? milestones[next - 1] : default;
        return after.End == position
            ? after.Spent
            : after.Spent - ((after.Spent - before.Spent) * (after.End - position) / (after.End - before.End));
    }

    [MethodImpl(Hot.Loop)]
    private void AddLines(int start, ReadOnlySpan<CostProfile.Milestone> milestones, CancellationToken cancellation)
    {
        using InternTable maskedLines = new();
        using ByteBuffer scratch = new(), outline = new();
        using Growing<int> outlineOfMasked = new();
        (double spent, int milestone) = (0, 0);
        for (ReadOnlySpan<byte> text = _text.Span, masked; start < text.Length; start += masked.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            int stretchEnd = Utf8Lines.After(text, Utf8Lines.EndOf(text, Math.Min(start + StretchBytes, text.Length)));
            masked = Masked.Copy(text[start..stretchEnd], scratch);
            for (int at = 0, next; at < masked.Length; at = next)
            {
                int end = Utf8Lines.EndOf(masked, at), known = maskedLines.Intern(masked[at..end]);
                if (known == outlineOfMasked.Count)
                {
                    Outliner.Write(masked[at..end], outline);
                    outlineOfMasked.Add(Intern(outline.Span, start + at));
                }

                next = Utf8Lines.After(masked, end);
                double spentAtNext = SpentBefore(start + next, milestones, ref milestone);
                _sums[outlineOfMasked[known]].Usage += new Usage(1, next - at, spentAtNext - spent);
                spent = spentAtNext;
            }
        }
    }

    private int Intern(ReadOnlySpan<byte> outline, int line)
    {
        int id = _outlines.Intern(outline);
        if (id == _sums.Count)
        {
            _sums.Add((line, default));
        }

        return id;
    }
}
