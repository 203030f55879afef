using System.Globalization;
using System.Text;

namespace TextCompression.Codecs.Lines;

/// <summary>Finds encodings by code page and by name, without registering a provider for the whole process.</summary>
internal static class TextEncodings
{
    public const int Utf8 = 65001;

    private const int Utf7 = 65000;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>An encoding that throws where another would write '?' or read U+FFFD.</summary>
    public static Encoding Strict(int codePage) =>
        codePage == Utf8 ? StrictUtf8 : With(codePage, DecoderFallback.ExceptionFallback);

    /// <summary>An encoding that hands bytes which are not text to <paramref name="fallback"/>.</summary>
    public static Encoding With(int codePage, DecoderFallback fallback)
    {
        Encoding encoding = (Encoding)Find(codePage.ToString(CultureInfo.InvariantCulture)).Clone();
        encoding.EncoderFallback = EncoderFallback.ExceptionFallback;
        encoding.DecoderFallback = fallback;
        return encoding;
    }

    /// <summary>The encoding with this registered name or code page number.</summary>
    public static Encoding Find(string name)
    {
        bool isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int codePage);
        if (codePage == Utf7 || name.Equals("utf-7", StringComparison.OrdinalIgnoreCase))
        {
#pragma warning disable SYSLIB0001 // Obsolete, but Get-Content still reads it.
            return Encoding.UTF7;
#pragma warning restore SYSLIB0001
        }

        try
        {
#if NET
            EncodingProvider provider = CodePagesEncodingProvider.Instance;
            if ((isNumber ? provider.GetEncoding(codePage) : provider.GetEncoding(name)) is { } legacy)
            {
                return legacy;
            }
#endif
            return isNumber ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw Failure.InvalidOption(
                $"There is no encoding '{name}'. "
                + "Give a name such as utf8, unicode or windows-1252, a code page number, or an Encoding object.");
        }
    }

    /// <summary>
    /// Whether lines can be found in the bytes by their CR and LF units, and each decoded without those before it.
    /// </summary>
    public static bool HasPlainLines(int codePage)
    {
        // UTF-7, ISO 2022, HZ and ISCII shift between character sets, and EBCDIC has its line feed elsewhere.
        bool shifts = codePage is Utf7 or (>= 50220 and <= 50229) or 52936 or (>= 57002 and <= 57011);
        return IsUnicode(codePage)
            || (!shifts && With(codePage, DecoderFallback.ReplacementFallback).GetString("\r\n"u8.ToArray()) == "\r\n");
    }

    /// <summary>
    /// Whether that holds for any bytes. Where characters have one byte or two, a stray first byte may swallow a line break.
    /// </summary>
    public static bool KeepsEveryLineBreak(int codePage) =>
        IsUnicode(codePage) || (HasPlainLines(codePage) && Strict(codePage).IsSingleByte);

    public static bool IsUnicode(int codePage) => CodeUnits.OfCodePage(codePage).CodePage() == codePage;

    /// <summary>The byte order mark of a Unicode encoding; nothing for any other.</summary>
    public static byte[] Preamble(int codePage) => IsUnicode(codePage) ? CodeUnits.OfCodePage(codePage).Mark().ToArray() : [];
}
