using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Parsing;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Codes a segment's lines: for each a template and then its fields, with every template, piece and string defined
/// where it first appears. The encoder takes the values from a segment; the decoder writes their text.
/// </summary>
internal sealed unsafe class RecordCoder<TSide> : IDisposable
    where TSide : struct
{
    private readonly Segment _segment;
    private readonly Form[] _forms;
    private readonly Column[] _columns;
    private readonly ValueCoder<TSide> _values;
    private readonly byte[] _text;
    private readonly int _textLength;
    private readonly Growing<Piece> _pieces = new();

    /// <summary>The pieces of all templates in a row, and where each template starts in it.</summary>
    private readonly Growing<Piece> _rows = new();
    private readonly Growing<int> _templates = new();

    /// <summary>A string lies in the spelled text or, if composed, in the output at the complement of its start.</summary>
    private readonly Growing<(int Start, int Length)> _strings = new();
    private readonly int _valueCount;
    private int _next;

    /// <summary>Where the next string of the common part of the text starts.</summary>
    private int _common;
    private int _newestColumn = Segment.LineColumn;
    private byte* _spelled;
    private byte* _digitsEnd;
    private Output _output;

    /// <param name="sizes">The sizes.</param>
    /// <param name="header">The header.</param>
    /// <param name="text">The spelled text, with slack after it.</param>
    /// <param name="segment">The values, or null for the decoder.</param>
    public RecordCoder(Sizes sizes, Header header, byte[] text, Segment? segment)
    {
        (_segment, _forms, _valueCount) = (segment!, header.Forms, sizes.Values);
        _columns = new Column[sizes.Columns];
        for (int index = 0; index < _columns.Length; index++)
        {
            _columns[index] = new(index, header.Plans[index]) { Spelled = _common };
            _common += (uint)header.Plans[index].Text <= (uint)(sizes.Text - _common)
                ? header.Plans[index].Text
                : throw Failure.Corrupt("the columns have more text than there is");
        }

        foreach (Column column in _columns)
        {
            column.Link(_columns);
        }

        _values = new(_forms, sizes);
        (_text, _textLength) = (text, sizes.Text);
    }

    private static bool Writes => Channel<TSide>.Writes;

    /// <summary>Codes all lines. The decoder fills the destination.</summary>
    [MethodImpl(Hot.Loop)]
    public void Code(ref Channel<TSide> channel, scoped Span<byte> destination, CancellationToken cancellation)
    {
        byte* digits = stackalloc byte[NumberWriter.MaxLength + Output.Slack];
        fixed (byte* spelled = _text, output = destination)
        {
            _spelled = spelled;
            _digitsEnd = digits + NumberWriter.MaxLength;
            _output = new(output, destination.Length);
            while (_next < _valueCount)
            {
                cancellation.ThrowIfCancellationRequested();
                CodeRecord(ref channel, _columns[Segment.LineColumn], isLine: true);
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
    private void CodeRecord(ref Channel<TSide> channel, Column templates, bool isLine)
    {
        int template = CodeId(ref channel, templates, Value.TemplateForm, _templates.Count);
        if (template == _templates.Count)
        {
            DefineTemplate(ref channel);
        }

        for (int row = _templates[template]; ; row++)
        {
            Piece piece = _rows[row];
            if (!Writes)
            {
                _output.Append(_spelled + piece.Start, piece.Length);
            }

            if (piece.Column == 0)
            {
                return;
            }

            Column column = _columns[piece.Column];
            long value = CodeValue(ref channel, column, Value.TextForm);
            if (Value.Form(value) == Value.TextForm && Value.Number(value) == _strings.Count)
            {
                DefineString(ref channel, column, isLine);
            }
            else if (!Writes)
            {
                Write(column, value);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private long CodeValue(ref Channel<TSide> channel, Column column, int form)
    {
        if (_next++ >= _valueCount)
        {
            throw Failure.Corrupt("there are more values than announced");
        }

        return column.IsSettled ? column.Last : _values.Code(ref channel, column, Writes ? _segment.Values[_next - 1] : 0, form);
    }

    [MethodImpl(Hot.Loop)]
    private int CodeId(ref Channel<TSide> channel, Column column, int form, int count)
    {
        long value = CodeValue(ref channel, column, form);
        return Value.Form(value) == form && (ulong)Value.Number(value) <= (ulong)count
            ? (int)Value.Number(value)
            : throw Failure.Corrupt("a template is used before it is defined");
    }

    private void DefineTemplate(ref Channel<TSide> channel)
    {
        _templates.Add(_rows.Count);
        Column pieces = _columns[Segment.PieceColumn];
        int piece;
        do
        {
            piece = CodeId(ref channel, pieces, Value.PieceForm, _pieces.Count);
            if (piece == _pieces.Count)
            {
                (int start, int length) = Spell(ref channel, pieces, Writes ? _segment.LiteralOf(piece).Length : 0);
                int last = length == 0 ? 0 : _text[start + length - 1];
                _pieces.Add(new(start, length, CodeColumn(ref channel, Writes ? _segment.ColumnOf(piece) : 0, last)));
            }

            _rows.Add(_pieces[piece]);
        }
        while (_pieces[piece].Column != 0);
    }

    /// <summary>Codes what follows a literal that ends with the given byte: nothing, a new column or an older one.</summary>
    private int CodeColumn(ref Channel<TSide> channel, int column, int last)
    {
        if (channel.Flag(column == 0, Topic.EndsTemplate.Context(last)))
        {
            return 0;
        }

        long coded = channel.Flag(column > _newestColumn, Topic.IsNewColumn.Context())
            ? _newestColumn + 1 + channel.Number(column - _newestColumn - 1, Topic.NewColumn.Context())
            : channel.Number(column, Topic.OldColumn.Context());
        if (coded <= Segment.LineColumn || coded >= _columns.Length)
        {
            throw Failure.Corrupt("a template names a column that is not there");
        }

        _newestColumn = Math.Max(_newestColumn, (int)coded);
        return (int)coded;
    }

    private void DefineString(ref Channel<TSide> channel, Column column, bool mayCompose)
    {
        int id = _strings.Count, start = _output.Length;
        if (mayCompose && column.Plan.Inner != 0
            && channel.Flag(Writes && _segment.IsComposed(id), column.Seed + Use.IsComposed))
        {
            _strings.Add(default);
            CodeRecord(ref channel, _columns[column.Plan.Inner], isLine: false);
            _strings[id] = (~start, _output.Length - start);
            return;
        }

        _strings.Add(Spell(ref channel, column, Writes ? _segment.TextOf(id).Length : 0));
        if (!Writes)
        {
            _output.Append(_spelled + _strings[id].Start, _strings[id].Length);
        }
    }

    /// <summary>Takes the column's next string from the spelled text. A decision at each zero says whether it goes on.</summary>
    private (int Start, int Length) Spell(ref Channel<TSide> channel, Column column, int length)
    {
        ref int next = ref column.Plan.Text > 0 ? ref column.Spelled : ref _common;
        int start = next;
        do
        {
            int distance = _text.AsSpan(next, _textLength - next).IndexOf((byte)0);
            next += distance >= 0 ? distance + 1 : throw Failure.Corrupt("a string has no end");
        }
        while (channel.Flag(next - start <= length, Topic.GoesOn.Context()));
        return (start, next - 1 - start);
    }

    [MethodImpl(Hot.Inline)]
    private void Write(Column column, long value)
    {
        if (Value.Form(value) == Value.TextForm && (ulong)Value.Number(value) < (ulong)_strings.Count)
        {
            (int start, int length) = _strings[(int)Value.Number(value)];
            _output.Append(start < 0 ? _output.Start + ~start : _spelled + start, length);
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

    /// <summary>A literal in the spelled text, and the column that follows it or 0.</summary>
    private readonly record struct Piece(int Start, int Length, int Column);
}
