using System.Text;
using TextCompression.Codecs.Grams;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Finds, in the bytes, the lines that may match. It may keep a line that does not, and never drops one that does.
/// </summary>
internal sealed class LineFilter
{
    /// <summary>The bytes are compared in full only this far, which bounds the work at each place.</summary>
    private const int LongestLiteral = 32;

    private readonly byte[][] _literals;
    private readonly byte[][] _twins;
    private readonly bool _isLinguistic;

    private LineFilter(List<string> literals, bool isLinguistic)
    {
        _isLinguistic = isLinguistic;
        _literals = [.. literals.Select(literal => ByteScan.Fold([.. Encoding.UTF8.GetBytes(literal).Take(LongestLiteral)]))];
        _twins = [.. ByteScan.Twins
            .Where(pair => !isLinguistic && _literals.Any(literal => Array.IndexOf(literal, (byte)pair.Letter) >= 0))
            .Select(pair => ByteScan.Fold(pair.Twin))];
    }

    /// <summary>Null where any line may be selected.</summary>
    public static LineFilter? For(SearchQuery query) =>
        LiteralsOf(query) is { } literals ? new(literals, query.SimpleMatch) : null;

    /// <summary>Strings of which every selected line holds one, or null where there are none such.</summary>
    public static List<string>? LiteralsOf(SearchQuery query)
    {
        List<string> literals = [];
        foreach (string pattern in query.Patterns)
        {
            List<string>? required = query.SimpleMatch ? SimpleLiteral(pattern, query) : RequiredLiterals.Of(pattern);
            if (query.NotMatch || required is null)
            {
                return null;
            }

            literals.AddRange(required);
        }

        return literals;
    }

    /// <summary>Where those lines start, in order.</summary>
    public List<int> FindLines(ReadOnlySpan<byte> text)
    {
        List<int> starts = [];
        bool mayHaveTwins = _twins.Length > 0 && text.IndexOfAny((byte)0xC4, (byte)0xE2) >= 0;
        foreach (byte[] literal in mayHaveTwins ? [.. _literals, .. _twins] : _literals)
        {
            for (int found = ByteScan.FindFolded(text, 0, literal); found >= 0;)
            {
                found = ByteScan.FindFolded(text, AddLine(text, found, starts), literal);
            }
        }

        // A culture's comparison passes over soft hyphens and controls, and equates many characters with ASCII ones.
        for (int unusual = _isLinguistic ? ByteScan.FindUnusual(text, 0) : -1; unusual >= 0;)
        {
            unusual = ByteScan.FindUnusual(text, AddLine(text, unusual, starts));
        }

        starts.Sort();
        return starts.Count > 1 ? [.. starts.Where((start, index) => index == 0 || start != starts[index - 1])] : starts;
    }

    /// <summary>
    /// Between usual characters a culture finds no more than the bytes do, unless it ignores punctuation as Thai does.
    /// </summary>
    private static List<string>? SimpleLiteral(string pattern, SearchQuery query) =>
        pattern.Length > 0 && pattern.All(character => character is >= ' ' and <= '~')
            && query.Comparison.IndexOf("a- b", "ab", query.CompareOptions) < 0
            ? [pattern]
            : null;

    /// <summary>Adds the line that holds a byte, and returns where to look on.</summary>
    private static int AddLine(ReadOnlySpan<byte> text, int position, List<int> starts)
    {
        int end = Utf8Lines.EndOf(text, position);

        // Folding makes CR and LF look like '-' and '*'.
        if (end > position)
        {
            starts.Add(Utf8Lines.StartOf(text, position));
        }

        return end + 1;
    }
}
