using System.Text;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Finds the times of one text's hits when they are asked for, so that a search which has no use for them pays nothing.
/// Most lines tell their own. For the others the search is repeated, once, and this time follows the records.
/// </summary>
internal sealed class HitTimes
{
    private readonly TimeQuery _query;
    private readonly Lazy<bool> _isReadAsWhole;
    private readonly Lazy<Dictionary<long, (int LineHash, DateTime? Time)>> _searched;

    public HitTimes(TextSearch search, TextSource text, TimeQuery query)
    {
        _query = query;

        // The command that searched may be over, and can then neither warn nor be stopped.
        TextOrigin? origin = text.Origin?.With(text.Settings.Reader with { Cancellation = default }).Unheard();
        _isReadAsWhole = new(() => StartsSpecially(origin?.With(origin.Settings.Reader with { Threads = 1 })));
        _searched = new(() => ReadAgain(origin, again => search.Run(again, query).SelectMany(hits => hits))
            .ToDictionary(hit => hit.Number, hit => (hit.Line.GetHashCode(), hit.Time)));
    }

    /// <summary>To be set after hits have been read, since a log may be growing.</summary>
    public DateTime LastWriteUtc { get; set; }

    /// <summary>In UTC for an instant, and else of no kind. Null where the line has no time, or it would be a guess.</summary>
    public DateTime? TimeOf(LineHit hit)
    {
        LogLine line = LogLine.Read(Encoding.UTF8.GetBytes(hit.Line), _query.Format);
        LogCalendar calendar = new(LastWriteUtc, _query.Zone, survey: null);
        DateTime? own = line.Stamp.Exists ? calendar.TimeOf(line.Stamp) : null;
        if (line.Role is LineRole.Closes or LineRole.Header || (own is not null && !_isReadAsWhole.Value))
        {
            return own;
        }

        // The file may have been replaced since.
        return _searched.Value.TryGetValue(hit.Number, out var found) && found.LineHash == hit.Line.GetHashCode()
            ? found.Time
            : own;
    }

    /// <summary>Whether it is a W3C or a CMTrace log, in which a line's own stamp is not the last word.</summary>
    private static bool StartsSpecially(TextOrigin? origin) =>
        ReadAgain(origin, text => text.Lines()).FirstOrDefault() is { } first
        && LogLine.Read(Encoding.UTF8.GetBytes(first)).Role is LineRole.Header or LineRole.Opens or LineRole.Closes;

    private static IEnumerable<T> ReadAgain<T>(TextOrigin? origin, Func<TextSource, IEnumerable<T>> read) =>
        origin is null ? [] : new UntilFault<T>(origin.Read(read)).Items();
}
