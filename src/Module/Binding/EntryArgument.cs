using System.Text;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Lines;

namespace TextCompression.Binding;

/// <summary>The value of -Entry: names with wildcards, in any letter case and with either slash.</summary>
internal static class EntryArgument
{
    /// <summary>Null where no -Entry was given. Any thread may use it.</summary>
    public static EntryChoice? Parse(string[]? given)
    {
        if (given is null)
        {
            return null;
        }

        // tar lists its entries with ./ before them.
        string[] names = [.. given.Select(name => name.Replace('\\', '/'))
            .Select(name => name is ['.', '/', _, ..] ? name[2..] : name)];
        Func<string, bool>[] tests = Array.ConvertAll(names, TestFor);
        return new EntryPatterns(names, entry => Array.Exists(tests, test => test(entry.Replace('\\', '/'))));
    }

    /// <summary>The value of -EntryEncoding. A name with bytes that do not fit it is still a name.</summary>
    public static Encoding? ParseEncoding(object? value) =>
        value is null
            ? null
            : TextEncodings.With(EncodingArgument.Parse(value).CodePage, new DecoderReplacementFallback("\uFFFD"));

    /// <summary>What to read of one item: the entries that were piped in as far as -Entry leaves them, or else -Entry.</summary>
    public static EntryChoice? For(this EntryChoice? given, EntryList? piped) => piped is null ? given
        : given is null ? piped
        : new EntryList([.. piped.Addresses.Where(address => given.TurnOf(address) is not null)]);

    // A name such as app[1].log also means itself, as it does in -Path.
    private static Func<string, bool> TestFor(string name)
    {
        WildcardPattern pattern = NameFilter.PatternFor(name);
        return entry => pattern.IsMatch(entry) || entry.Equals(name, StringComparison.OrdinalIgnoreCase);
    }
}
