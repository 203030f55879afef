using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Search;

/// <summary>One thing that a search has to tell: hits, a warning or a failure.</summary>
/// <param name="Entry">The entry of an archive that it is about.</param>
internal sealed record SearchReport(string? Entry)
{
    public List<LineHit> Hits { get; init; } = [];

    /// <summary>Finds the times of hits that have none yet.</summary>
    public HitTimes? Times { get; init; }

    public string? Warning { get; init; }

    public Exception? Failure { get; init; }

    /// <summary>Searches a text, with a report for each chunk, which may have no hits.</summary>
    public static IEnumerable<SearchReport> Of(TextSearch search, TextSource text, TimeQuery query)
    {
        HitTimes? times = null;
        foreach (List<LineHit> hits in search.Run(text, query.Window == TimeWindow.Always ? null : query))
        {
            if (hits.Count > 0)
            {
                times ??= new(search, text, query);
                times.LastWriteUtc = text.Settings.LastWriteUtc();
            }

            yield return new(text.Entry) { Hits = hits, Times = times };
        }
    }
}
