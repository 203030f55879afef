namespace TextCompression.Codecs.Records;

/// <summary>What one thread has made of some records of a batch: objects and <see cref="RecordProblem"/>s, in order.</summary>
/// <param name="batch">The batch.</param>
/// <param name="endsBatch">Whether these are its last records, so that it goes with them.</param>
internal sealed class ParsedRecords(RecordBatch batch, bool endsBatch) : IDisposable
{
    private LineCounter _lines = new(batch.FirstLine);
    private object?[] _values = [];

    public List<object?> Items { get; } = [];

    /// <summary>The record in hand.</summary>
    public RecordSpan Current { get; set; }

    /// <summary>Whether it ends the text, with no line break.</summary>
    public bool EndsText => Current.End == batch.Text.Length;

    /// <summary>Room for the values of one record, all null.</summary>
    public Span<object?> Values(int count)
    {
        _values = _values.Length < count ? new object?[count] : _values;
        Array.Clear(_values, 0, count);
        return _values.AsSpan(0, count);
    }

    /// <param name="message">What is wrong with the record in hand.</param>
    /// <param name="error">Null for a warning.</param>
    public void Report(string message, CompressionError? error = null) =>
        Items.Add(new RecordProblem(_lines.At(batch.Text.Span, Current.Start), message, error));

    public void Dispose() => (endsBatch ? batch : null)?.Dispose();
}
