using System.Globalization;
using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Binding;

/// <summary>The value of -Encoding.</summary>
/// <param name="CodePage">The encoding.</param>
/// <param name="MarkInFile">Whether text in a file starts with a byte order mark, as it would from Set-Content.</param>
/// <param name="MarkInMemory">Whether text in memory does too, which only a name that asks for the mark brings about.</param>
internal sealed record EncodingArgument(int CodePage, bool MarkInFile = false, bool MarkInMemory = false)
{
    public static EncodingArgument Default { get; } = new(TextEncodings.Utf8);

    /// <summary>PowerShell's own names. Every registered name works too.</summary>
    public static string[] Names =>
    [
        "ansi", "ascii", "bigendianunicode", "bigendianutf32", "latin1", "oem", "unicode",
        "utf7", "utf8", "utf8BOM", "utf8NoBOM", "utf32",
    ];

    public static EncodingArgument Parse(object value)
    {
        value = PSObject.AsPSObject(value).BaseObject;
        if (value is Encoding encoding)
        {
            return new(Find(encoding.CodePage).CodePage, encoding.GetPreamble().Length > 0);
        }

        string name = LanguagePrimitives.ConvertTo<string>(value).Trim();
        return name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8NOBOM" or "DEFAULT" => Default,
            "UTF8BOM" => new(TextEncodings.Utf8, MarkInFile: true, MarkInMemory: true),
            "UTF7" => Find("utf-7"),
            "UTF16" or "UTF16LE" => Find("utf-16"),
            "BIGENDIANUNICODE" or "UTF16BE" => Find("utf-16BE"),
            "UTF32" => Find("utf-32"),
            "BIGENDIANUTF32" => Find("utf-32BE"),
            "ANSI" => Find(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
            "OEM" => Find(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
            _ => Find(name),
        };
    }

    public RecordedEncoding Recorded(bool inFile) => new(CodePage, inFile ? MarkInFile : MarkInMemory);

    private static EncodingArgument Find(int codePage) => Find(codePage.ToString(CultureInfo.InvariantCulture));

    private static EncodingArgument Find(string name)
    {
        int codePage = TextEncodings.Find(name).CodePage;
        return new(codePage, MarkInFile: CodeUnits.OfCodePage(codePage) != CodeUnit.Byte);
    }
}
