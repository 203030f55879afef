using System.Text;
using TextCompression.Codecs.Formats;

namespace TextCompression.Binding;

/// <summary>
/// Tells piped strings that are each a blob from those that are the wrapped lines of one, as Get-Content gives them.
/// </summary>
/// <param name="isWhole">Whether bytes are complete compressed data.</param>
internal sealed class Base64Lines(Func<byte[], bool> isWhole)
{
    private readonly StringBuilder _pending = new();
    private int _lines;
    private int _width;

    /// <summary>Takes a line, and gives the blobs that it completes.</summary>
    public IEnumerable<string> Add(string line)
    {
        line = line.Trim();
        if (_lines > 0 && StartsAnother(line))
        {
            yield return Take()!;
        }

        if (line.Length == 0)
        {
            yield break;
        }

        _pending.Append(line);
        _width = _lines++ == 0 ? line.Length : _width;

        // Wrapping makes every line but the last equally long, and only the last has padding.
        if (line.Length < _width || line[^1] == '=')
        {
            yield return Take()!;
        }
    }

    public string? Take()
    {
        string? blob = _lines > 0 ? _pending.ToString() : null;
        _pending.Clear();
        _lines = 0;
        return blob;
    }

    private bool StartsAnother(string line)
    {
        if (line.Length == 0 || line.Length > _width)
        {
            return true;
        }

        bool hasSignature = FormatDetector.HasStrongSignature(BlobText.TryDecode(line[..Math.Min(32, line.Length)]));
        return _lines == 1 ? hasSignature || IsWholeOrNotBase64() : hasSignature && IsWholeOrNotBase64();
    }

    private bool IsWholeOrNotBase64() => BlobText.TryDecode(_pending.ToString()) is not { } bytes || isWhole(bytes);
}
