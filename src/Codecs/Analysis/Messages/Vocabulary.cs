using System.Runtime.CompilerServices;
using System.Text;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>A few words in ASCII, matched in either letter case.</summary>
internal sealed class Vocabulary(string words)
{
    private readonly byte[][] _words = [.. words.Split(' ').Select(Encoding.ASCII.GetBytes)];

    /// <summary>A line that has one of these is another message than a line that has some other word in its place.</summary>
    public static Vocabulary Verdicts { get; } = new(
        "trace debug verbose info information notice warn warning err error severe crit critical fatal alert panic "
        + "fail failed failure denied");

    /// <summary>How the names end of properties whose value says what happened, and is thus no field.</summary>
    public static Vocabulary MessageKeys { get; } = new("message msg log @m @mt @l level severity event action error reason");

    public static Vocabulary Booleans { get; } = new("true false");

    /// <summary>What is written in place of a value that is not there.</summary>
    public static Vocabulary Absences { get; } = new(" - null");

    public static Vocabulary Domains { get; } = new(".com .net .org .edu .gov .local .lan .internal .arpa");

    public static Vocabulary Weekdays { get; } = new("mon tue wed thu fri sat sun");

    public static Vocabulary Months { get; } = new("jan feb mar apr may jun jul aug sep oct nov dec");

    /// <summary>What may follow the time of day.</summary>
    public static Vocabulary Zones { get; } = new("am pm utc gmt bst cet cest eet eest est edt cst cdt mst mdt pst pdt ist jst");

    [MethodImpl(Hot.Loop)]
    public bool Has(ReadOnlySpan<byte> text)
    {
        foreach (byte[] word in _words)
        {
            if (word.Length == text.Length && IsAtEnd(word, text))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    public bool HasEndOf(ReadOnlySpan<byte> text)
    {
        foreach (byte[] word in _words)
        {
            if (word.Length <= text.Length && IsAtEnd(word, text))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsAtEnd(byte[] word, ReadOnlySpan<byte> text)
    {
        for (int back = 1; back <= word.Length; back++)
        {
            int value = text[^back];
            if ((value is >= 'A' and <= 'Z' ? value | 0x20 : value) != word[^back])
            {
                return false;
            }
        }

        return true;
    }
}
