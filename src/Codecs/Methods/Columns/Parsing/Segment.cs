using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Text;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// The values of a parsed stretch of text in the order in which they are coded, with strings, templates, pieces and
/// columns numbered as the decoder will meet them.
/// </summary>
internal sealed class Segment : IDisposable
{
    public const int MaxColumns = 1 << 14;

    /// <summary>The column of the pieces that define templates.</summary>
    public const int PieceColumn = 0;

    /// <summary>The column of the lines' templates.</summary>
    public const int LineColumn = 1;

    private readonly Parser _parser;

    // From the parser's numbers to the decoder's plus one.
    private readonly int[] _stringIds;
    private readonly int[] _templateIds;
    private readonly int[] _pieceIds;
    private readonly int[] _columnIds;

    /// <summary>For each of the parser's pieces, the decoder's number for its column.</summary>
    private readonly int[] _pieceColumns;

    // From the decoder's numbers to the parser's, or to -1 for a string that is composed.
    private readonly Growing<int> _strings = new();
    private readonly Growing<int> _pieces = new();
    private int _templateCount;

    public Segment(ReadOnlySpan<byte> source, bool portable)
    {
        _parser = new(source, portable);
        _stringIds = new int[_parser.Fields.Strings.Count];
        _templateIds = new int[_parser.Templates.Count];
        _pieceIds = new int[_parser.Templates.PieceCount];
        _pieceColumns = new int[_pieceIds.Length];
        _columnIds = new int[_parser.Templates.ColumnCount];
        Values.Reserve(_parser.Values.Count + _pieceIds.Length);
        Columns.Reserve(_parser.Values.Count + _pieceIds.Length);
        for (int next = 0; next < _parser.LineValues;)
        {
            next = AddRecord(LineColumn, next);
        }

        _parser.Values.Dispose();
        Spelling.Arrange(InnerColumns.Count);
    }

    public int Length => _parser.Length;

    public List<Form> Forms => _parser.Fields.Forms;

    public Growing<long> Values { get; } = new();

    /// <summary>The column of each value.</summary>
    public Growing<ushort> Columns { get; } = new();

    /// <summary>For each column, the one that holds the templates of its strings, or 0.</summary>
    public List<int> InnerColumns { get; } = [0, 0];

    public Spelling Spelling { get; } = new();

    public bool IsComposed(int text) => _strings[text] < 0;

    public ReadOnlySpan<byte> TextOf(int text) => _parser.Fields.Strings[_strings[text]];

    public ReadOnlySpan<byte> LiteralOf(int piece) => _parser.Templates.LiteralOf(_pieces[piece]);

    /// <summary>The column that follows a piece's literal, or 0.</summary>
    public int ColumnOf(int piece) => _pieceColumns[_pieces[piece]];

    public void Dispose()
    {
        _parser.Dispose();
        _strings.Dispose();
        _pieces.Dispose();
        Spelling.Dispose();
        Values.Dispose();
        Columns.Dispose();
    }

    [MethodImpl(Hot.Loop)]
    private int AddRecord(int templateColumn, int next)
    {
        int template = (int)Value.Number(_parser.Values[next++]);
        ReadOnlySpan<int> pieces = _parser.Templates.PiecesOf(template);
        bool isNew = _templateIds[template] == 0;
        _templateIds[template] = isNew ? ++_templateCount : _templateIds[template];
        Add(templateColumn, Value.Of(Value.TemplateForm, _templateIds[template] - 1));
        if (isNew)
        {
            AddPieces(pieces);
        }

        foreach (int piece in pieces[..^1])
        {
            int column = _pieceColumns[piece];
            long value = _parser.Values[next++];
            if (Value.Form(value) != Value.TextForm)
            {
                Add(column, value);
            }
            else if (_stringIds[Value.Number(value)] is > 0 and int id)
            {
                Add(column, Value.Of(Value.TextForm, id - 1));
            }
            else
            {
                AddNewString(column, (int)Value.Number(value), templateColumn == LineColumn);
            }
        }

        return next;
    }

    private void AddPieces(ReadOnlySpan<int> pieces)
    {
        foreach (int piece in pieces)
        {
            if (_pieceIds[piece] == 0)
            {
                _pieces.Add(piece);
                _pieceIds[piece] = _pieces.Count;
                Spelling.Add(PieceColumn, _parser.Templates.LiteralOf(piece));
                int column = _parser.Templates.ColumnOf(piece);
                bool isNew = column != Templates.NoColumn && _columnIds[column] == 0;
                _pieceColumns[piece] = _columnIds[column] = isNew ? NewColumn() : _columnIds[column];
            }

            Add(PieceColumn, Value.Of(Value.PieceForm, _pieceIds[piece] - 1));
        }
    }

    private void AddNewString(int column, int text, bool mayCompose)
    {
        int composition = mayCompose ? _parser.Compositions[text] : 0;
        Add(column, Value.Of(Value.TextForm, _strings.Count));
        _strings.Add(composition == 0 ? text : -1);
        _stringIds[text] = _strings.Count;
        if (composition == 0)
        {
            Spelling.Add(column, _parser.Fields.Strings[text]);
            return;
        }

        InnerColumns[column] = InnerColumns[column] == 0 ? NewColumn() : InnerColumns[column];
        AddRecord(InnerColumns[column], composition);
    }

    private int NewColumn()
    {
        InnerColumns.Add(0);
        return InnerColumns.Count - 1;
    }

    [MethodImpl(Hot.Inline)]
    private void Add(int column, long value)
    {
        Columns.Add((ushort)column);
        Values.Add(value);
    }
}
