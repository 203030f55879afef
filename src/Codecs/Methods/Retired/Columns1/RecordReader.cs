using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>
/// Reads a segment's lines and writes their text. Each is a template and then its fields, with every template, piece and
/// string defined where it first appears.
/// </summary>
internal sealed unsafe class RecordReader : IDisposable
{
    private readonly Form[] _forms;
    private readonly Column[] _columns;
    private readonly ValueReader _values;
    private readonly byte[] _text;
    private readonly int _textLength;
    private readonly PooledList<Piece> _pieces = new();

    /// <summary>The pieces of all templates in a row, and where each template starts in it.</summary>
    private readonly PooledList<Piece> _rows = new();
    private readonly PooledList<int> _templates = new();

    /// <summary>A string lies in the literal text or, if composed, in the output at the complement of its start.</summary>
    private readonly PooledList<(int Start, int Length)> _strings = new();

    private int _valuesLeft;

    /// <summary>Where the next string of the common part of the text starts.</summary>
    private int _nextCommonString;
    private int _newestColumn = Column.OfLines;
    private byte* _literals;
    private byte* _digitsEnd;
    private Output _output;

    /// <param name="sizes">The sizes.</param>
    /// <param name="header">The header.</param>
    /// <param name="text">The literal text, with <see cref="Output.Slack"/> after it.</param>
    public RecordReader(Sizes sizes, Header header, byte[] text)
    {
        (_forms, _valuesLeft, _text, _textLength) = (header.Forms, sizes.Values, text, sizes.Text);
        _columns = new Column[sizes.Columns];
        for (int index = 0; index < _columns.Length; index++)
        {
            Plan plan = header.Plans[index];
            _columns[index] = new(index, plan) { NextString = _nextCommonString };
            _nextCommonString += (uint)plan.Text <= (uint)(sizes.Text - _nextCommonString)
                ? plan.Text
                : throw Failure.Corrupt("the columns have more text than there is");
        }

        foreach (Column column in _columns)
        {
            column.Link(_columns);
        }

        _values = new(_forms, sizes);
    }

    [MethodImpl(Hot.Loop)]
    public void ReadLines(ref Decisions decisions, scoped Span<byte> destination, CancellationToken cancellation)
    {
        byte* digits = stackalloc byte[NumberWriter.MaxLength + Output.Slack];
        fixed (byte* literals = _text, output = destination)
        {
            _literals = literals;
            _digitsEnd = digits + NumberWriter.MaxLength;
            _output = new(output, destination.Length);
            while (_valuesLeft > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadRecord(ref decisions, _columns[Column.OfLines], isLine: true);
            }
        }

        if (!_output.IsFull)
        {
            throw Failure.Corrupt("the lines are shorter than their block");
        }
    }

    public void Dispose()
    {
        Array.ForEach(_columns, column => column.Dispose());
        _values.Dispose();
        _pieces.Dispose();
        _rows.Dispose();
        _templates.Dispose();
        _strings.Dispose();
    }

    [MethodImpl(Hot.Loop)]
    private void ReadRecord(ref Decisions decisions, Column templates, bool isLine)
    {
        int template = ReadId(ref decisions, templates, Value.TemplateForm, _templates.Count);
        if (template == _templates.Count)
        {
            DefineTemplate(ref decisions);
        }

        for (int row = _templates[template]; ; row++)
        {
            Piece piece = _rows[row];
            _output.Append(_literals + piece.Start, piece.Length);
            if (piece.Column == 0)
            {
                return;
            }

            Column column = _columns[piece.Column];
            long value = ReadValue(ref decisions, column, Value.TextForm);
            if (Value.Form(value) == Value.TextForm && Value.Number(value) == _strings.Count)
            {
                DefineString(ref decisions, column, mayBeComposed: isLine);
            }
            else
            {
                Write(column, value);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private long ReadValue(ref Decisions decisions, Column column, int form)
    {
        if (--_valuesLeft < 0)
        {
            throw Failure.Corrupt("there are more values than announced");
        }

        return column.IsSettled ? column.Last : _values.Read(ref decisions, column, form);
    }

    [MethodImpl(Hot.Loop)]
    private int ReadId(ref Decisions decisions, Column column, int form, int count)
    {
        long value = ReadValue(ref decisions, column, form);
        return Value.Form(value) == form && (ulong)Value.Number(value) <= (ulong)count
            ? (int)Value.Number(value)
            : throw Failure.Corrupt("a template is used before it is defined");
    }

    private void DefineTemplate(ref Decisions decisions)
    {
        _templates.Add(_rows.Count);
        Column pieces = _columns[Column.OfPieces];
        int piece;
        do
        {
            piece = ReadId(ref decisions, pieces, Value.PieceForm, _pieces.Count);
            if (piece == _pieces.Count)
            {
                (int start, int length) = TakeLiteral(ref decisions, pieces);
                _pieces.Add(new(start, length, ReadColumn(ref decisions, length == 0 ? 0 : _text[start + length - 1])));
            }

            _rows.Add(_pieces[piece]);
        }
        while (_pieces[piece].Column != 0);
    }

    /// <summary>Reads what follows a literal that ends with the given byte: nothing, a new column or an older one.</summary>
    private int ReadColumn(ref Decisions decisions, int lastByte)
    {
        if (decisions.Flag(Topic.EndsTemplate.Context(lastByte)))
        {
            return 0;
        }

        long column = decisions.Flag(Topic.IsNewColumn.Context())
            ? _newestColumn + 1 + decisions.Number(Topic.NewColumn.Context())
            : decisions.Number(Topic.OldColumn.Context());
        if (column <= Column.OfLines || column >= _columns.Length)
        {
            throw Failure.Corrupt("a template names a column that is not there");
        }

        _newestColumn = Math.Max(_newestColumn, (int)column);
        return (int)column;
    }

    private void DefineString(ref Decisions decisions, Column column, bool mayBeComposed)
    {
        int id = _strings.Count, start = _output.Length;
        if (mayBeComposed && column.Plan.Inner != 0 && decisions.Flag(column.Seed + Use.IsComposed))
        {
            _strings.Add(default);
            ReadRecord(ref decisions, _columns[column.Plan.Inner], isLine: false);
            _strings[id] = (~start, _output.Length - start);
        }
        else
        {
            _strings.Add(TakeLiteral(ref decisions, column));
            _output.Append(_literals + _strings[id].Start, _strings[id].Length);
        }
    }

    /// <summary>Takes the column's next string from the literal text. A decision at each zero says whether it goes on.</summary>
    private (int Start, int Length) TakeLiteral(ref Decisions decisions, Column column)
    {
        ref int next = ref column.Plan.Text > 0 ? ref column.NextString : ref _nextCommonString;
        int start = next;
        do
        {
            int distance = _text.AsSpan(next, _textLength - next).IndexOf((byte)0);
            next += distance >= 0 ? distance + 1 : throw Failure.Corrupt("a string has no end");
        }
        while (decisions.Flag(Topic.GoesOn.Context()));

        return (start, next - 1 - start);
    }

    [MethodImpl(Hot.Inline)]
    private void Write(Column column, long value)
    {
        if (Value.Form(value) == Value.TextForm && (ulong)Value.Number(value) < (ulong)_strings.Count)
        {
            (int start, int length) = _strings[(int)Value.Number(value)];
            _output.Append(start < 0 ? _output.Start + ~start : _literals + start, length);
        }
        else if (value == column.Written)
        {
            _output.Append(_output.Start + column.WrittenStart, column.WrittenLength);
        }
        else
        {
            WriteNumber(column, value);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void WriteNumber(Column column, long value)
    {
        if (Value.Form(value) < Value.FirstNumberForm || Value.Form(value) >= _forms.Length)
        {
            throw Failure.Corrupt("a field is neither text nor a number");
        }

        byte* start = NumberWriter.Write(_forms[Value.Form(value)], Value.Number(value), _digitsEnd);
        (column.Written, column.WrittenStart, column.WrittenLength) = (value, _output.Length, (int)(_digitsEnd - start));
        _output.Append(start, column.WrittenLength);
    }

    /// <summary>A literal in the literal text, and the column that follows it or 0.</summary>
    private readonly record struct Piece(int Start, int Length, int Column);
}
