using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Records;

/// <param name="Entry">The entry of an archive that was read.</param>
/// <param name="Items">Some objects and <see cref="RecordProblem"/>s, to be gone through once and before the next report's.</param>
internal sealed record RecordReport(string? Entry, IEnumerable<object?> Items) : TextReport(Entry);

/// <summary>The last report of a text that was read to its end.</summary>
internal sealed record RecordsEnd(string? Entry, bool WereJson) : TextReport(Entry);
