namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>One kind of line in a log.</summary>
/// <param name="Symbol">Its template, with a placeholder for each field.</param>
/// <param name="Pattern">A regular expression that all of its lines match.</param>
/// <param name="Example">Its first line.</param>
/// <param name="Usage">What its lines take up.</param>
internal sealed record MessageRow(string Symbol, string Pattern, string Example, Usage Usage);
