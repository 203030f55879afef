namespace TextCompression.Codecs.Lines;

/// <summary>A line with the time of its record.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Time">In UTC for an instant, and else of no kind.</param>
/// <param name="Text">The line.</param>
internal readonly record struct TimedLine(long Number, DateTime Time, string Text);
