using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Search.Merging;

/// <summary>A line on its way through a merge, with all that it takes to make a hit of it again.</summary>
/// <param name="Line">The line.</param>
/// <param name="Pattern">The place of a hit's pattern among those of its query.</param>
/// <param name="Context">The lines around a hit.</param>
internal readonly record struct MergedLine(TimedLine Line, int Pattern = 0, LineContext? Context = null);
