namespace TextCompression.Work;

/// <summary>Sends the lines of one item down the pipeline as -ReadCount and -TotalCount ask.</summary>
/// <param name="cmdlet">The command.</param>
/// <param name="readCount">How many go in one array; 1 for single strings, and 0 for all that come before a flush.</param>
/// <param name="totalCount">How many to send at most.</param>
internal sealed class LineWriter(Cmdlet cmdlet, long readCount, long totalCount)
{
    private readonly List<string> _batch = [];
    private long _left = totalCount;

    public bool IsFull => _left == 0;

    /// <summary>Takes no more of the lines than it needs.</summary>
    public void Add(IEnumerable<string> lines)
    {
        using IEnumerator<string> line = lines.GetEnumerator();
        for (; _left > 0 && line.MoveNext(); _left--)
        {
            if (readCount == 1)
            {
                cmdlet.WriteObject(line.Current);
                continue;
            }

            _batch.Add(line.Current);
            if (_batch.Count == readCount)
            {
                Flush();
            }
        }
    }

    public void Flush()
    {
        if (_batch.Count > 0)
        {
            string[] lines = [.. _batch];
            _batch.Clear();
            cmdlet.WriteObject(lines, enumerateCollection: false);
            HeapTrimmer.AfterBatch();
        }
    }
}
