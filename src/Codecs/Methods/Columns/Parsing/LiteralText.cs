using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Gathers the literals: the text of pieces, and the strings that are not composed, each with a zero after it. A column that has
/// many gets a part of the text to itself, where they are close to their like. The rest follow in a common part.
/// </summary>
internal sealed class LiteralText(Templates templates, StringTable strings) : IDisposable
{
    private const int LeastOwnLength = 256;

    private readonly Growing<(int Column, int Id)> _literals = new();
    private int[] _lengths = [];

    public int Length { get; private set; }

    /// <summary>Adds a string, or in the column of pieces a piece, by the parser's number for it.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(int column, int id) => _literals.Add((column, id));

    /// <summary>Ends the adding.</summary>
    [MethodImpl(Hot.Loop)]
    public void Arrange(int columns)
    {
        _lengths = new int[columns];
        foreach ((int column, int id) in _literals.Span)
        {
            int length = TextOf(column, id).Length + 1;
            (_lengths[column], Length) = (_lengths[column] + length, Length + length);
        }
    }

    public int OwnLength(int column) => _lengths[column] >= LeastOwnLength ? _lengths[column] : 0;

    [MethodImpl(Hot.Loop)]
    public void CopyTo(Span<byte> text)
    {
        int[] starts = new int[_lengths.Length];
        int common = 0;
        for (int column = 0; column < starts.Length; column++)
        {
            (starts[column], common) = (common, common + OwnLength(column));
        }

        foreach ((int column, int id) in _literals.Span)
        {
            ref int next = ref OwnLength(column) > 0 ? ref starts[column] : ref common;
            ReadOnlySpan<byte> literal = TextOf(column, id);
            literal.CopyTo(text[next..]);
            next += literal.Length;
            text[next++] = 0;
        }
    }

    public void Dispose() => _literals.Dispose();

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> TextOf(int column, int id) =>
        column == Segment.PieceColumn ? templates.LiteralOf(id) : strings[id];
}
