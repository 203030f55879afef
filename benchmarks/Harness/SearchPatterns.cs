using System.Text.RegularExpressions;

namespace TextCompression.Benchmarks.Harness;

/// <summary>Patterns for some files, drawn with a fixed seed so that no one picks the ones that suit.</summary>
public sealed partial class SearchPatterns
{
    private const int LinesPerHit = 100_000;

    private readonly string[] _texts;
    private readonly int _mostLines;
    private readonly Random _random = new(1);

    public SearchPatterns(string[] files)
    {
        _texts = Array.ConvertAll(files, File.ReadAllText);
        _mostLines = Math.Max(1, _texts.Sum(text => text.AsSpan().Count('\n')) / LinesPerHit);
        Words = [.. Rare(Word(), 8), .. Absent(4)];
        Values = [.. Rare(Id(), 4), .. Rare(Number(), 4), .. Rare(Address(), 4)];
        Shapes = [@"\d{4}\s\w{12}", .. Enumerable.Range(0, 9).Select(_ => Shape())];
    }

    /// <summary>Eight words that occur in at most 1 line of 100,000, and four that occur in none.</summary>
    public string[] Words { get; }

    /// <summary>Four ids, four numbers and four addresses that are as rare.</summary>
    public string[] Values { get; }

    /// <summary>Ten patterns with no literal.</summary>
    public string[] Shapes { get; }

    [GeneratedRegex(@"\b[A-Za-z]{6,}\b")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b(?=[0-9]*[a-f])(?=[a-f]*[0-9])[0-9a-f]{8,}(-[0-9a-f]{4,})*\b", RegexOptions.IgnoreCase)]
    private static partial Regex Id();

    [GeneratedRegex(@"\b[0-9]{5,}\b")]
    private static partial Regex Number();

    [GeneratedRegex(@"\b[0-9]{1,3}(\.[0-9]{1,3}){3}\b")]
    private static partial Regex Address();

    private string[] Rare(Regex token, int count) =>
        [.. Candidates(token).Where(text => LinesWith(text) <= _mostLines).Take(count).Select(Regex.Escape)];

    /// <summary>Each is the start of one real word and the end of another, so that its parts do occur.</summary>
    private string[] Absent(int count) =>
    [
        .. Candidates(Word()).Chunk(2).Select(pair => pair[0][..4] + pair[^1][^4..])
            .Where(word => LinesWith(word) == 0).Take(count),
    ];

    private string[] Candidates(Regex token)
    {
        Dictionary<string, int> counts = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in _texts)
        {
            foreach (ValueMatch match in token.EnumerateMatches(text))
            {
                string found = text.Substring(match.Index, match.Length);
                counts[found] = counts.GetValueOrDefault(found) + 1;
            }
        }

        string[] rare =
            [.. counts.Where(pair => pair.Value <= _mostLines).Select(pair => pair.Key).Order(StringComparer.Ordinal)];
        _random.Shuffle(rare);
        return rare;
    }

    private int LinesWith(string literal)
    {
        Regex toLineEnd = new($"{Regex.Escape(literal)}.*", RegexOptions.IgnoreCase);
        return _texts.Sum(text => toLineEnd.Count(text));
    }

    private string Shape()
    {
        string[] runs = [@"\d", @"\w", "[a-f]", @"[^\w\s]"], gaps = [@"\s", @"\W", @"\D"];
        string Run() => $"{_random.GetItems(runs, 1)[0]}{{{_random.Next(4, 13)}}}";
        return Run() + _random.GetItems(gaps, 1)[0] + Run();
    }
}
