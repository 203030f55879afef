using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Gathers the literals: the text of pieces, and the strings that are not composed, each with a zero after it. A column that has
/// many gets a part of the text to itself, where they are close to their like. The rest follow in a common part.
/// </summary>
internal sealed class LiteralText : IDisposable
{
    private const int LeastOwnLength = 256;

    private readonly ByteBuffer _bytes = new();
    private readonly Growing<(int Column, int Length)> _strings = new();
    private int[] _lengths = [];

    public int Length => _bytes.Length;

    [MethodImpl(Hot.Loop)]
    public void Add(int column, ReadOnlySpan<byte> text)
    {
        _bytes.Write(text);
        _bytes.Write(0);
        _strings.Add((column, text.Length + 1));
    }

    /// <summary>Ends the adding.</summary>
    public void Arrange(int columns)
    {
        _lengths = new int[columns];
        foreach ((int column, int length) in _strings.Span)
        {
            _lengths[column] += length;
        }
    }

    public int OwnLength(int column) => _lengths[column] >= LeastOwnLength ? _lengths[column] : 0;

    public void CopyTo(Span<byte> text)
    {
        int[] starts = new int[_lengths.Length];
        int common = 0;
        for (int column = 0; column < starts.Length; column++)
        {
            (starts[column], common) = (common, common + OwnLength(column));
        }

        ReadOnlySpan<byte> rest = _bytes.Span;
        foreach ((int column, int length) in _strings.Span)
        {
            ref int next = ref OwnLength(column) > 0 ? ref starts[column] : ref common;
            rest[..length].CopyTo(text[next..]);
            rest = rest[length..];
            next += length;
        }
    }

    public void Dispose()
    {
        _bytes.Dispose();
        _strings.Dispose();
    }
}
