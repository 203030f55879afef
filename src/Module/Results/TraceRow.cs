using System.Text;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>One coded token.</summary>
public sealed class TraceRow
{
    private readonly TracedToken _token;

    internal TraceRow(TracedToken token) => _token = token;

    /// <summary>Where its bytes start in the input.</summary>
    public long Offset => _token.Offset;

    /// <summary>The text that it stands for. Where that is only part of a UTF-8 character, the same as Symbol.</summary>
    public string Text => Encoding.UTF8.GetString(Bytes) is var text && !text.Contains("\uFFFD") ? text : Symbol;

    /// <summary>The same with blanks and control bytes made visible.</summary>
    public string Symbol => Notation.Printable(Bytes);

    /// <summary>The bytes that it stands for; none for a shift.</summary>
    public byte[] Bytes => _token.Bytes;

    /// <summary>The token in the method's own notation.</summary>
    public string Token => _token.Token;

    /// <summary>Its bits.</summary>
    public string? Code => _token.Code;

    /// <summary>The token.</summary>
    public override string ToString() => Token;
}
