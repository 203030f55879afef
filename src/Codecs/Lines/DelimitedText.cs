using System.Text;

namespace TextCompression.Codecs.Lines;

/// <summary>Divides a text at a string in place of its line breaks. Each piece is held to the limit of a line.</summary>
internal sealed class DelimitedText
{
    private readonly TextSettings _settings;
    private readonly byte[] _delimiter;
    private long _number = 1;

    /// <summary>Whether the piece that is open has been given up as too long.</summary>
    private bool _isTooLong;

    private DelimitedText(TextSettings settings, string delimiter) =>
        (_settings, _delimiter) = (settings, Encoding.UTF8.GetBytes(delimiter));

    /// <summary>The pieces without their delimiters, in a batch for each chunk.</summary>
    /// <param name="source">A text that <see cref="TextSettings.CutsLongLines"/>.</param>
    /// <param name="delimiter">What ends a piece. It must not be empty.</param>
    public static IEnumerable<List<string>> Batches(TextSource source, string delimiter)
    {
        DelimitedText text = new(source.Settings, delimiter);
        using ByteBuffer open = new();
        foreach (Chunk next in source.Chunks(BlockChoice.All))
        {
            using Chunk chunk = next;
            yield return text.Split(open, chunk.Text.Span);
        }

        if (open.Length > 0 && text.Fits(open.Length))
        {
            yield return [Encoding.UTF8.GetString(open.Segment.Array!, 0, open.Length)];
        }
    }

    private List<string> Split(ByteBuffer open, ReadOnlySpan<byte> added)
    {
        List<string> pieces = [];
        int start = 0, from = Unsearched(open.Length);
        open.Write(added);
        for (; open.Span[from..].IndexOf(_delimiter) is >= 0 and int distance; start = from += distance + _delimiter.Length)
        {
            if (Fits(from + distance - start))
            {
                pieces.Add(Encoding.UTF8.GetString(open.Segment.Array!, start, from + distance - start));
            }

            (_number, _isTooLong) = (_number + 1, false);
        }

        start += Unsearched(open.Length - start) is var certain && !Fits(certain) ? certain : 0;
        open.Span[start..].CopyTo(open.Span);
        open.Truncate(open.Length - start);
        return pieces;
    }

    /// <summary>Where a delimiter may start that so many bytes do not hold whole.</summary>
    private int Unsearched(int length) => Math.Max(0, length - _delimiter.Length + 1);

    private bool Fits(int length)
    {
        if (!_isTooLong && length > _settings.MaxLineBytes)
        {
            _isTooLong = true;
            CompressionException failure = Chunk.LongLineFailure(_settings, _number);
            (_settings.OnLongLine ?? throw failure)(failure);
        }

        return !_isTooLong;
    }
}
