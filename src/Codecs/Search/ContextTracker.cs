namespace TextCompression.Codecs.Search;

/// <summary>Gives hits the lines around them, across chunks, and holds each back until those after it have come.</summary>
internal sealed class ContextTracker(int linesBefore, int linesAfter)
{
    private readonly Queue<string> _recent = new();
    private readonly Queue<Waiting> _waiting = new();
    private Waiting? _latest;

    /// <summary>The number of the last line that a hit or its context shows.</summary>
    private long _lastShown;

    public bool IsWaiting => _waiting.Count > 0;

    /// <summary>Takes the next chunk and returns the hits that it completes.</summary>
    /// <param name="text">The chunk.</param>
    /// <param name="firstLine">The number of its first line.</param>
    /// <param name="lineCount">How many lines it has.</param>
    /// <param name="hits">Its hits, numbered within the whole text.</param>
    public List<LineHit> Add(ByteBuffer text, long firstLine, int lineCount, List<LineHit> hits)
    {
        List<LineHit> complete = [];
        long end = firstLine + lineCount;
        int position = 0, nextHit = 0;
        for (long number = firstLine; number < end; number++)
        {
            // The chunk's last lines are kept for a hit early in the next.
            long target = nextHit < hits.Count ? hits[nextHit].Number : end;
            if (!IsWaiting && target - number > linesBefore)
            {
                position = Utf8Lines.Skip(text.Span, position, 1);
                continue;
            }

            AddLine(Utf8Lines.Read(text, ref position), number == target ? hits[nextHit++] : null);
            while (IsWaiting && _waiting.Peek().After.Count == linesAfter)
            {
                complete.Add(_waiting.Dequeue().Complete());
            }
        }

        return complete;
    }

    /// <summary>The hits that the end of the text completes.</summary>
    public List<LineHit> Finish() => [.. _waiting.Select(waiting => waiting.Complete())];

    private void AddLine(string line, LineHit? hit)
    {
        foreach (Waiting waiting in _waiting)
        {
            waiting.After.Add(line);
        }

        if (hit is not null)
        {
            _latest = new(hit, [.. _recent], (int)Math.Min(_recent.Count, hit.Number - 1 - _lastShown));
            _waiting.Enqueue(_latest);
            _lastShown = hit.Number;
        }
        else if (_latest?.ShownAfter < linesAfter)
        {
            _latest.ShownAfter++;
            _lastShown++;
        }

        _recent.Enqueue(line);
        if (_recent.Count > linesBefore)
        {
            _recent.Dequeue();
        }
    }

    private sealed class Waiting(LineHit hit, string[] before, int shownBefore)
    {
        public List<string> After { get; } = [];

        public int ShownAfter { get; set; }

        public LineHit Complete()
        {
            hit.Context = new(before, [.. After], shownBefore, ShownAfter);
            return hit;
        }
    }
}
