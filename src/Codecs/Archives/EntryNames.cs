using System.Text;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>Decodes the names of one archive.</summary>
/// <param name="settings">The user's choice of encoding, and where to warn of a guess.</param>
/// <param name="usualCodePage">What a name is taken for if it is not UTF-8.</param>
internal sealed class EntryNames(ReaderSettings settings, int usualCodePage)
{
    private bool _hasGuessed;

    /// <summary>A name without the ./ that tar puts before it, and the / that follows a folder.</summary>
    public static string Tidy(string name)
    {
        int start = 0;
        while (name.AsSpan(start) is ['.', '/', not '/', ..])
        {
            start += 2;
        }

        return name[start..].TrimEnd('/');
    }

    public static string LastPart(string name) => name[(name.LastIndexOf('/') + 1)..];

    /// <summary>The folders or archives that a name leads through: a and a/b for a/b/c.</summary>
    public static IEnumerable<string> WaysTo(string name)
    {
        for (int slash = name.IndexOf('/'); slash >= 0; slash = name.IndexOf('/', slash + 1))
        {
            yield return name[..slash];
        }
    }

    /// <summary>Many writers use UTF-8 without saying so.</summary>
    public string Decode(byte[] name, bool isMarkedAsUtf8)
    {
        if (!isMarkedAsUtf8 && settings.EntryEncoding is { } given)
        {
            return given.GetString(name);
        }

        if (Utf8Lines.IsValid(new ArraySegment<byte>(name)))
        {
            return Encoding.UTF8.GetString(name);
        }

        string guess = (settings.EntryEncoding ?? CodePagesEncodingProvider.Instance.GetEncoding(usualCodePage) ?? Encoding.UTF8)
            .GetString(name);
        if (!_hasGuessed && settings.EntryEncoding is null)
        {
            _hasGuessed = true;
            settings.Warn?.Invoke(
                $"The names of its entries are not in Unicode, and were read in code page {usualCodePage}, as in '{guess}'. "
                + "If that is wrong, give -EntryEncoding.");
        }

        return guess;
    }
}
