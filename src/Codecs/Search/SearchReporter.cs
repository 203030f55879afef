using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Search;

/// <param name="Entry">The entry of an archive that was searched.</param>
/// <param name="Hits">Those of one chunk.</param>
/// <param name="Times">Finds the times of hits that have none yet.</param>
internal sealed record SearchReport(string? Entry, List<LineHit> Hits, HitTimes? Times) : TextReport(Entry)
{
    public override bool IsEmpty => Hits.Count == 0;
}

/// <summary>Searches texts, with a report for each chunk.</summary>
internal sealed class SearchReporter(TextSearch search, TimeQuery query) : ITextReporter
{
    public bool SkipsBlocks => search.Sieve is not null;

    public IEnumerable<TextReport> Reports(TextSource text)
    {
        HitTimes? times = null;
        foreach (List<LineHit> hits in search.Run(text, query.Window == TimeWindow.Always ? null : query))
        {
            if (hits.Count > 0)
            {
                times ??= new(search, text, query);
                times.LastWriteUtc = text.Settings.LastWriteUtc();
            }

            yield return new SearchReport(text.Entry, hits, times);
        }
    }
}
