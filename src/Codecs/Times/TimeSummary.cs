using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Times;

/// <summary>The kinds of stamp whose ranges are kept apart, since only a reader knows how they compare.</summary>
internal enum RangeKind
{
    Written,
    Utc,
    WrittenIfMonthFirst,
    UtcIfMonthFirst,
    WrittenIfDayFirst,
    UtcIfDayFirst,
    NoYear,
}

/// <summary>The earliest and the latest stamp of a kind, each as the minute since the year 1 in which it lies.</summary>
internal readonly record struct MinuteRange(RangeKind Kind, long First, long Last);

/// <summary>
/// The times in some lines. It holds nothing of the zone, the clock or the file at the time of writing, so it stays true.
/// </summary>
internal sealed record TimeSummary(LogFacts Facts, MinuteRange[] Ranges)
{
    private const int KindCount = 8;

    private static readonly long LastMinute = new DateTime(Stamp.LastYear + 2, 1, 1).Ticks / TimeSpan.TicksPerMinute;

    public bool NeedsOrder => Ranges.Any(range => range.Kind is >= RangeKind.WrittenIfMonthFirst and <= RangeKind.UtcIfDayFirst);

    /// <summary>Null for lines with no stamp, and for those with one that no range can hold.</summary>
    /// <param name="text">Lines in UTF-8.</param>
    [MethodImpl(Hot.Loop)]
    public static TimeSummary? Of(ReadOnlySpan<byte> text)
    {
        Tally tally = new();
        MinutePattern pattern = new();
        for (int start = 0, end; start < text.Length; start = Utf8Lines.After(text, end))
        {
            end = Utf8Lines.EndOf(text, start);
            if (!pattern.Fits(text[start..]) || CMTrace.FindClosing(text[start..end]) >= 0)
            {
                if (!tally.TryAdd(text[start..end], isFirst: start == 0, out Stamp stamp))
                {
                    return null;
                }

                pattern.Set(text[start..], stamp);
            }
        }

        return tally.Ranges().ToArray() is { Length: > 0 } ranges ? new(tally.Facts, ranges) : null;
    }

    public static TimeSummary Parse(ReadOnlySpan<byte> bytes)
    {
        ByteReader reader = new(bytes);
        LogFacts facts = (LogFacts)reader.ReadByte();
        List<MinuteRange> ranges = [];
        do
        {
            ulong packed = reader.ReadVarint();
            (RangeKind kind, long first) = ((RangeKind)(packed % KindCount), (long)(packed / KindCount));
            long last = first + reader.ReadCount(int.MaxValue);
            ranges.Add(kind <= RangeKind.NoYear && last <= LastMinute && (ranges.Count == 0 || kind > ranges[^1].Kind)
                ? new(kind, first, last)
                : throw Failure.Corrupt("a block's note of its times is not valid"));
        }
        while (!reader.Rest.IsEmpty);

        return new(facts, [.. ranges]);
    }

    public byte[] ToBytes()
    {
        using ByteBuffer bytes = new();
        bytes.Write((byte)Facts);
        foreach (MinuteRange range in Ranges)
        {
            bytes.WriteVarint((range.First * KindCount) + (int)range.Kind);
            bytes.WriteVarint(range.Last - range.First);
        }

        return bytes.ToArray();
    }

    private sealed class Tally
    {
        private readonly (long First, long Last)[] _ticks = new (long, long)[KindCount];

        public LogFacts Facts { get; private set; }

        [MethodImpl(Hot.Loop)]
        public bool TryAdd(ReadOnlySpan<byte> text, bool isFirst, out Stamp stamp)
        {
            LogLine line = LogLine.Read(text);
            Facts = line.Role switch
            {
                LineRole.Opens => Facts | LogFacts.LeavesRecordOpen,
                LineRole.Closes => Facts & ~LogFacts.LeavesRecordOpen,
                _ => Facts.Then(line.Facts),
            };
            Facts |= isFirst && line.Role is LineRole.Continues or LineRole.Opens ? LogFacts.ContinuesRecord : LogFacts.None;
            stamp = line.Stamp;
            switch (stamp.Form)
            {
                case DateForm.None:
                    return true;
                case DateForm.Unclear:
                case DateForm.NoYear when stamp.OffsetMinutes is not null:
                    return false;
                case DateForm.EitherOrder:
                    Add(RangeKind.WrittenIfMonthFirst, stamp);
                    Add(RangeKind.WrittenIfDayFirst, stamp.WithDayFirst());
                    return true;
                default:
                    Add(stamp.Form == DateForm.NoYear ? RangeKind.NoYear : RangeKind.Written, stamp);
                    return true;
            }
        }

        public IEnumerable<MinuteRange> Ranges()
        {
            for (int kind = 0; kind < KindCount; kind++)
            {
                if (_ticks[kind] is ( > 0 and long first, long last))
                {
                    yield return new((RangeKind)kind, first / TimeSpan.TicksPerMinute, last / TimeSpan.TicksPerMinute);
                }
            }
        }

        /// <param name="written">The kind that it has without a zone. The next kind is the same with one.</param>
        /// <param name="stamp">The stamp.</param>
        [MethodImpl(Hot.Inline)]
        private void Add(RangeKind written, Stamp stamp)
        {
            long ticks = stamp.Ticks - (stamp.OffsetMinutes.GetValueOrDefault() * TimeSpan.TicksPerMinute);
            ref (long First, long Last) range = ref _ticks[(int)written + (stamp.OffsetMinutes is null ? 0 : 1)];
            range = (range.First == 0 ? ticks : Math.Min(range.First, ticks), Math.Max(range.Last, ticks));
        }
    }
}
