using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Binding;

/// <summary>
/// Encodes strings one after another: in memory with LF between them, and for a file with a newline after each.
/// </summary>
internal sealed class TextJoiner(RecordedEncoding encoding, bool inFile, bool noNewline = false)
{
    private readonly Encoding _strict = TextEncodings.Strict(encoding.CodePage);
    private byte[]? _newline;

    public void Append(string text, ByteBuffer destination)
    {
        if (_newline is null)
        {
            _newline = noNewline ? [] : _strict.GetBytes(inFile ? Environment.NewLine : "\n");
            destination.Write(encoding.HasPreamble ? TextEncodings.Preamble(encoding.CodePage) : []);
        }
        else if (!inFile)
        {
            destination.Write(_newline);
        }

        ExactText.Encode(text, _strict, destination);
        if (inFile)
        {
            destination.Write(_newline);
        }
    }
}
