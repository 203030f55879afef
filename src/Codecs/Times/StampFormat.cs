using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TextCompression.Codecs.Times;

/// <summary>
/// The user's -TimeFormat. .NET parses only whole strings, so a regular expression made of the format finds the fields first.
/// </summary>
internal sealed class StampFormat
{
    private const string Numeric = "yMdHhmsfF";

    private static readonly Regex Tokens = new(
        @"(?<field>(?<letter>[yMdHhmsftzKg])\k<letter>*|\.?F+)|'(?<text>[^']*)'|""(?<text>[^""]*)""|\\(?<text>.)|%|(?<text>.)",
        RegexOptions.ExplicitCapture | RegexOptions.Singleline);

    private readonly CultureInfo[] _cultures = [CultureInfo.InvariantCulture, CultureInfo.CurrentCulture];
    private readonly Regex _finder;

    /// <summary>How .NET is to read each field that the finder captures, in order.</summary>
    private readonly List<string> _fields = [];
    private readonly bool _endsWithUtc;
    private readonly bool _hasYear;

    /// <summary>Throws InvalidOption for a format that cannot give a date.</summary>
    public StampFormat(string format)
    {
        Text = format;
        Match[] tokens = [.. Tokens.Matches(Expanded(format)).Cast<Match>()];
        StringBuilder pattern = new(@"(?<![0-9])");
        for (int index = 0; index < tokens.Length; index++)
        {
            bool isPacked = IsNumber(tokens, index - 1) || IsNumber(tokens, index + 1);
            pattern.Append(tokens[index].Groups["field"].Success
                ? AddField(tokens[index].Value, isPacked)
                : Regex.Escape(tokens[index].Groups["text"].Value).Replace(@"\ ", @"\s+"));
        }

        if (!Has('M') || !Has('d') || (Has('h') && !Has('t')))
        {
            throw Failure.InvalidOption(
                $"-TimeFormat '{format}' must have the month (M) and the day (d), and AM or PM (tt) with a 12-hour clock (h). "
                + "An example is 'dd/MM/yyyy HH:mm:ss'.");
        }

        // A number must not be read in part, and a 12-hour clock must not pass for one of 24.
        pattern.Append(IsNumber(tokens, tokens.Length - 1) ? "(?![0-9])" : "").Append(Has('t') ? "" : @"(?![0-9:.,]*\s?[AP]M\b)");
        _finder = new(pattern.ToString(), RegexOptions.CultureInvariant);
        _endsWithUtc = Regex.IsMatch(string.Concat(tokens.Select(token => token.Groups["text"].Value)), @"(Z|UTC|GMT)\W*$");
        _hasYear = Has('y');
    }

    public string Text { get; }

    public Stamp Find(ReadOnlySpan<byte> line)
    {
        for (Match match = _finder.Match(Encoding.UTF8.GetString(line.ToArray())); match.Success; match = match.NextMatch())
        {
            if (Parse(match) is { Exists: true } stamp)
            {
                return stamp;
            }
        }

        return default;
    }

    private static string Expanded(string format)
    {
        try
        {
            return format.Length == 1 ? DateTimeFormatInfo.CurrentInfo.GetAllDateTimePatterns(format[0])[0] : format;
        }
        catch (ArgumentException)
        {
            return format;
        }
    }

    private static bool IsNumber(Match[] tokens, int index) =>
        index >= 0 && index < tokens.Length && tokens[index].Groups["field"] is { Success: true, Value: var field }
            && Numeric.Contains(field[0]) && !(field[0] is 'M' or 'd' && field.Length > 2);

    private bool Has(char letter) => _fields.Exists(field => field[0] == letter);

    /// <summary>Returns the pattern of a field. Unless it touches another number, it may lack its leading zero.</summary>
    private string AddField(string token, bool isPacked)
    {
        const string Name = @"\p{L}+\.?";
        (string pattern, string? field) = token[0] switch
        {
            'g' => (@"[\p{L}.]+", null),
            'd' when token.Length > 2 => (Name, null),
            'M' when token.Length > 2 => (Name, token),
            'y' => token.Length > 2 ? ("[0-9]{4}", "yyyy") : ("[0-9]{2}", "yy"),
            'f' => (isPacked ? $"[0-9]{{{token.Length}}}" : "[0-9]{1,7}", "FFFFFFF"),
            'F' or '.' => ("[0-9]{0,7}", "FFFFFFF"),
            't' => token.Length > 1 ? (@"\p{L}\.?\p{L}\.?", "tt") : (@"\p{L}", "t"),
            'z' => ("Z|[+-][0-9]{1,2}(?::?[0-9]{2})?", "K"),
            'K' => ("Z|[+-][0-9]{2}(?::?[0-9]{2})?|", "K"),
            _ => (isPacked && token.Length > 1 ? "[0-9]{2}" : "[0-9]{1,2}", token[..1]),
        };
        if (field is null)
        {
            return pattern;
        }

        _fields.Add(field);
        return (token[0] == '.' ? @"\.?" : "") + $"({pattern})" + (field[0] == 'F' && !isPacked ? "[0-9]*" : "");
    }

    private Stamp Parse(Match match)
    {
        StringBuilder values = new(_hasYear ? "" : $"{Stamp.LeapYear}"), format = new(_hasYear ? "" : "yyyy");
        short? offset = _endsWithUtc ? 0 : null;
        for (int index = 0; index < _fields.Count; index++)
        {
            string value = match.Groups[index + 1].Value;
            if (_fields[index] == "K")
            {
                StampText zone = new(Encoding.ASCII.GetBytes(value), 0);
                offset = WrittenClock.TakeZone(ref zone);
            }
            else if (value.Length > 0)
            {
                values.Append('|').Append(value);
                format.Append('|').Append(_fields[index]);
            }
        }

        foreach (CultureInfo culture in _cultures)
        {
            if (DateTime.TryParseExact(values.ToString(), format.ToString(), culture, DateTimeStyles.None, out DateTime time)
                && time.Year is >= Stamp.FirstYear and <= Stamp.LastYear)
            {
                return new(_hasYear ? DateForm.Whole : DateForm.NoYear, time.Ticks, offset);
            }
        }

        return default;
    }
}
