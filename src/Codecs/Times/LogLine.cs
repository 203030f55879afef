using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Times;

/// <summary>What a line is to the records of its log.</summary>
internal enum LineRole : byte
{
    /// <summary>It belongs to the record before it.</summary>
    Continues,

    /// <summary>It starts a record with its stamp.</summary>
    Starts,

    /// <summary>It starts a record whose stamp comes in a later line.</summary>
    Opens,

    /// <summary>It ends a record with its stamp.</summary>
    Closes,

    /// <summary>It belongs to no record.</summary>
    Header,
}

/// <summary>All that one line, taken by itself, says about time.</summary>
internal readonly record struct LogLine(LineRole Role, Stamp Stamp = default, LogFacts Facts = LogFacts.None)
{
    /// <param name="line">UTF-8, without its line break.</param>
    /// <param name="format">The format of its stamp, if that is not to be recognised.</param>
    [MethodImpl(Hot.Inline)]
    public static LogLine Read(ReadOnlySpan<byte> line, StampFormat? format = null)
    {
        // Files that were joined have their byte order marks in the middle, and a log that was truncated may have zeros.
        int length = line.Length;
        while (line is [0xEF, 0xBB, 0xBF, ..] or [0, ..])
        {
            line = line[(line[0] == 0 ? 1 : 3)..];
        }

        if (line is [(byte)'#' or (byte)'<', ..] or [.., (byte)'>' or (byte)' '] && ReadMarked(line, format) is { } marked)
        {
            return marked;
        }

        Stamp stamp = format?.Find(line) ?? StampFinder.Find(line);
        stamp = line.Length == length ? stamp : stamp with { Place = default };
        LogFacts facts = stamp.Form switch
        {
            DateForm.MonthFirst => LogFacts.MonthFirst,
            DateForm.DayFirst => LogFacts.DayFirst,
            _ => LogFacts.None,
        };
        return new(stamp.Exists ? LineRole.Starts : LineRole.Continues, stamp, facts);
    }

    [MethodImpl(Hot.Loop)]
    private static LogLine? ReadMarked(ReadOnlySpan<byte> line, StampFormat? format)
    {
        if (CMTrace.FindClosing(line) is >= 0 and int closing)
        {
            // A format may be meant for the stamps inside the messages.
            Stamp stamp = format is null ? CMTrace.Read(line[closing..]) : format.Find(line[closing..]);
            return stamp.Exists ? new(LineRole.Closes, stamp) : null;
        }

        return line.StartsWith(CMTrace.Opening) && format?.Find(line).Exists != true ? new(LineRole.Opens)
            : line[0] == '#' && ReadDirective(line[1..]) is { } facts ? new(LineRole.Header, Facts: facts)
            : null;
    }

    /// <summary>The directives of W3C logs. Other lines may start with # too, as those of PHP's stack traces do.</summary>
    private static LogFacts? ReadDirective(ReadOnlySpan<byte> line)
    {
        if (line.StartsWith("Fields:"u8))
        {
            return line.IndexOf("date time"u8) >= 0 || line.IndexOf("date\ttime"u8) >= 0 ? LogFacts.W3CFields : LogFacts.None;
        }

        if (line.StartsWith("Time Format:"u8))
        {
            return line.IndexOf("Local"u8) >= 0 ? LogFacts.LocalHeader : LogFacts.NewHeader;
        }

        bool isOther = line.StartsWith("Version:"u8) || line.StartsWith("Date:"u8) || line.StartsWith("Start-Date:"u8)
            || line.StartsWith("End-Date:"u8) || line.StartsWith("Remark:"u8) || line.StartsWith("Log-type:"u8);
        return line.StartsWith("Software:"u8) ? LogFacts.NewHeader : isOther ? LogFacts.None : null;
    }
}
