using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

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
    private readonly int[] _pieceIds;
    private readonly int[] _columnIds;

    /// <summary>For each of the parser's pieces, the decoder's number for its column.</summary>
    private readonly int[] _pieceColumns;

    // From the decoder's numbers to the parser's, or to -1 for a string that is composed.
    private readonly Growing<int> _strings = new();
    private readonly Growing<int> _pieces = new();

    /// <summary>For each of the parser's templates, what its first record settled.</summary>
    private readonly Known[] _known;
    private readonly Growing<Site> _sites = new();

    /// <summary>The places of the constant fields among the values, in order.</summary>
    private readonly Growing<int> _constants = new();
    private int _templateCount;

    public Segment(ReadOnlySpan<byte> source, bool portable)
    {
        _parser = new(source, portable);
        LiteralText = new(_parser.Templates, _parser.Fields.Strings);
        _stringIds = new int[_parser.Fields.Strings.Count];
        _known = new Known[_parser.Templates.Count];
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
        LiteralText.Arrange(InnerColumns.Count);
    }

    public int Length => _parser.Length;

    public List<Form> Forms => _parser.Fields.Forms;

    public Growing<long> Values { get; } = new();

    /// <summary>The column of each value.</summary>
    public Growing<ushort> Columns { get; } = new();

    /// <summary>For each column, the one that holds the templates of its strings, or 0.</summary>
    public List<int> InnerColumns { get; } = [0, 0];

    public LiteralText LiteralText { get; }

    public int LineValues { get; private set; }

    public int StringValues { get; private set; }

    public int DefiningValues => Values.Count - LineValues - StringValues;

    /// <summary>Whether the field at a place among the values is the same in every record of its template.</summary>
    public bool IsConstant(int place) => _constants.Span.BinarySearch(place) >= 0;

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
        _sites.Dispose();
        _constants.Dispose();
        LiteralText.Dispose();
        Values.Dispose();
        Columns.Dispose();
    }

    /// <summary>Adds the record that starts at one of the parser's values, and returns where the next starts.</summary>
    [MethodImpl(Hot.Loop)]
    private int AddRecord(int templateColumn, int next)
    {
        int template = (int)Value.Number(_parser.Values[next++]);
        ref Known known = ref _known[template];
        if (known.Id == 0)
        {
            return AddFirstRecord(templateColumn, template, next);
        }

        Add(templateColumn, Value.Of(Value.TemplateForm, known.Id - 1));
        for (int site = known.FirstSite, end = site + known.Sites; site < end; site++)
        {
            (int field, int column) = _sites[site];
            AddField(column, _parser.Values[next + field], templateColumn);
        }

        Count(templateColumn, 1 + known.Sites);
        return next + known.Fields;
    }

    private int AddFirstRecord(int templateColumn, int template, int next)
    {
        ReadOnlySpan<int> pieces = _parser.Templates.PiecesOf(template);
        using Growing<Site> sites = new();
        int id = ++_templateCount;
        Add(templateColumn, Value.Of(Value.TemplateForm, id - 1));
        for (int field = 0; field < pieces.Length - 1; field++)
        {
            int column = AddPiece(pieces[field]);
            if (_parser.Constants.IsConstant(template, field))
            {
                _constants.Add(Values.Count);
            }
            else
            {
                sites.Add(new(field, column));
            }

            AddField(column, _parser.Values[next + field], templateColumn);
        }

        AddPiece(pieces[^1]);
        _known[template] = new(id, pieces.Length - 1, _sites.Count, sites.Count);
        _sites.AddRange(sites.Span);
        Count(templateColumn, 1 + sites.Count);
        return next + pieces.Length - 1;
    }

    /// <summary>Returns the column that follows it.</summary>
    private int AddPiece(int piece)
    {
        if (_pieceIds[piece] == 0)
        {
            _pieces.Add(piece);
            _pieceIds[piece] = _pieces.Count;
            LiteralText.Add(PieceColumn, piece);
            int column = _parser.Templates.ColumnOf(piece);
            bool isNew = column != Templates.NoColumn && _columnIds[column] == 0;
            _pieceColumns[piece] = _columnIds[column] = isNew ? NewColumn() : _columnIds[column];
        }

        Add(PieceColumn, Value.Of(Value.PieceForm, _pieceIds[piece] - 1));
        return _pieceColumns[piece];
    }

    [MethodImpl(Hot.Inline)]
    private void AddField(int column, long value, int templateColumn)
    {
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
            AddNewString(column, (int)Value.Number(value), mayCompose: templateColumn == LineColumn);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Count(int templateColumn, int values)
    {
        if (templateColumn == LineColumn)
        {
            LineValues += values;
        }
        else
        {
            StringValues += values;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddNewString(int column, int text, bool mayCompose)
    {
        int composition = mayCompose ? _parser.Compositions[text] : 0;
        Add(column, Value.Of(Value.TextForm, _strings.Count));
        _strings.Add(composition == 0 ? text : -1);
        _stringIds[text] = _strings.Count;
        if (composition == 0)
        {
            LiteralText.Add(column, text);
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

    /// <summary>The decoder's number plus one, the count of all fields, and where those that vary are among the sites.</summary>
    private readonly record struct Known(int Id, int Fields, int FirstSite, int Sites);

    private readonly record struct Site(int Field, int Column);
}
