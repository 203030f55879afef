using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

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
    private readonly LiteralCursor _literals;

    // Lines, composed strings and definitions each have their own history, so that a match stays in step where one of the
    // others comes between.
    private readonly ValueMatch _lineMatch;
    private readonly ValueMatch _stringMatch;
    private readonly ValueMatch _definitionMatch;

    private readonly Growing<Piece> _pieces = new();

    /// <summary>The sites of all templates in a row, and where each template starts in it.</summary>
    private readonly Growing<Site> _sites = new();
    private readonly Growing<int> _templates = new();

    /// <summary>Where each string first lies in the output.</summary>
    private readonly Growing<Run> _strings = new();
    private int _next;
    private int _newestColumn = Segment.LineColumn;
    private byte* _text;
    private byte* _digitsEnd;
    private NumberWriter _numbers;
    private Output _output;

    /// <param name="sizes">The sizes.</param>
    /// <param name="header">The header.</param>
    /// <param name="literals">The literals, with slack after them.</param>
    /// <param name="segment">The values, or null for the decoder.</param>
    public RecordCoder(Sizes sizes, Header header, ArraySegment<byte> literals, Segment? segment)
    {
        (_segment, _forms) = (segment!, header.Forms);
        _columns = new Column[sizes.Columns];
        for (int index = 0; index < _columns.Length; index++)
        {
            _columns[index] = new(index, header.Plans[index]);
        }

        foreach (Column column in _columns)
        {
            column.Link(_columns);
        }

        _literals = new(literals, _columns);
        _values = new(_forms, sizes);
        (_lineMatch, _stringMatch, _definitionMatch) =
            (new(sizes.LineValues), new(sizes.StringValues), new(sizes.DefiningValues));
    }

    private static bool Writes => Channel<TSide>.Writes;

    /// <summary>Codes all lines. The decoder fills the destination.</summary>
    [MethodImpl(Hot.Loop)]
    public void Code(
        ref Channel<TSide> channel, scoped Span<byte> destination, CostProfile? costs, CancellationToken cancellation)
    {
        byte* digits = stackalloc byte[NumberWriter.MaxLength + Output.Slack];
        fixed (byte* text = _literals.Bytes, output = destination)
        {
            _text = text;
            _digitsEnd = digits + NumberWriter.MaxLength;
            _output = new(output, destination.Length);
            for (uint site = 0; !_lineMatch.IsFull;)
            {
                cancellation.ThrowIfCancellationRequested();
                site = CodeRecord(ref channel, _columns[Segment.LineColumn], site, _lineMatch);
                costs?.EndRecord(_output.Length, channel.Decoder.BitsRead + channel.RawReader.Position, _literals.Taken);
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
        foreach (IDisposable part in (IDisposable[])[
            _values, _lineMatch, _stringMatch, _definitionMatch, _pieces, _sites, _templates, _strings])
        {
            part.Dispose();
        }
    }

    /// <summary>Returns the seed of the template's last site, which is the context of the next line's template.</summary>
    [MethodImpl(Hot.Loop)]
    private uint CodeRecord(ref Channel<TSide> channel, Column templates, uint seed, ValueMatch match)
    {
        int template = CodeId(ref channel, templates, seed, match, Value.TemplateForm, _templates.Count);
        if (template == _templates.Count)
        {
            return CodeFirstRecord(ref channel, match);
        }

        for (int index = _templates[template] is >= 0 and int first ? first : throw UsedTooEarly(); ; index++)
        {
            Site site = _sites[index];
            if (!Writes)
            {
                _output.Append(_output.Start + site.Text.Start, site.Text.Length);
            }

            if (site.Column == 0)
            {
                return site.Seed;
            }

            CodeField(ref channel, _columns[site.Column], site.Seed, match, match);
        }
    }

    /// <summary>
    /// Defines a template along with its first record. A constant field is coded only here: from now on it is part of the text
    /// before the next site, which is copied from this record.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private uint CodeFirstRecord(ref Channel<TSide> channel, ValueMatch match)
    {
        using Growing<Site> sites = new();
        int template = _templates.Count, start = _output.Length;
        _templates.Add(-1);
        for (bool isConstant = false; ;)
        {
            Piece piece = CodePiece(ref channel);
            Column column = _columns[piece.Column];
            uint seed = Numbers.Hash(column.Seed, template);
            isConstant = piece.Column != 0 && channel.Flag(
                Writes && _segment.IsConstant(_next), column.Seed + Offset.IsConstant, Offset.IsConstant + (isConstant ? 1u : 0));
            if (isConstant)
            {
                CodeField(ref channel, column, 0, _definitionMatch, match);
                continue;
            }

            sites.Add(new(new(start, _output.Length - start), piece.Column, seed));
            if (piece.Column == 0)
            {
                _templates[template] = _sites.Count;
                _sites.AddRange(sites.Span);
                return seed;
            }

            CodeField(ref channel, column, seed, match, match);
            start = _output.Length;
        }
    }

    private static CompressionException UsedTooEarly() => Failure.Corrupt("a template or piece is used before it is defined");

    [MethodImpl(Hot.Inline)]
    private void CodeField(ref Channel<TSide> channel, Column column, uint site, ValueMatch match, ValueMatch recordMatch)
    {
        long value = _values.Code(ref channel, column, site, match, Writes ? _segment.Values[_next++] : 0, Value.TextForm);
        if (Value.Form(value) == Value.TextForm && Value.Number(value) == _strings.Count)
        {
            DefineString(ref channel, column, site, mayCompose: recordMatch == _lineMatch);
        }
        else if (!Writes)
        {
            Write(column, value);
        }
    }

    [MethodImpl(Hot.Inline)]
    private int CodeId(ref Channel<TSide> channel, Column column, uint site, ValueMatch match, int form, int count)
    {
        long value = _values.Code(ref channel, column, site, match, Writes ? _segment.Values[_next++] : 0, form);
        return Value.Form(value) == form && (ulong)Value.Number(value) <= (ulong)count
            ? (int)Value.Number(value)
            : throw UsedTooEarly();
    }

    /// <summary>Codes a piece, and writes its literal.</summary>
    [MethodImpl(Hot.Loop)]
    private Piece CodePiece(ref Channel<TSide> channel)
    {
        Column pieces = _columns[Segment.PieceColumn];
        int id = CodeId(ref channel, pieces, 0, _definitionMatch, Value.PieceForm, _pieces.Count);
        if (id == _pieces.Count)
        {
            Run literal = _literals.Take(ref channel, pieces, Writes ? _segment.LiteralOf(id).Length : 0);
            int last = literal.Length == 0 ? 0 : _text[literal.Start + literal.Length - 1];
            _pieces.Add(new(literal, CodeColumn(ref channel, Writes ? _segment.ColumnOf(id) : 0, last)));
        }

        if (!Writes)
        {
            _output.Append(_text + _pieces[id].Literal.Start, _pieces[id].Literal.Length);
        }

        return _pieces[id];
    }

    /// <summary>Codes what follows a literal that ends with the given byte: nothing, a new column or an older one.</summary>
    private int CodeColumn(ref Channel<TSide> channel, int column, int last)
    {
        if (channel.Flag(column == 0, Topic.EndsTemplate, last))
        {
            return 0;
        }

        long coded = channel.Flag(column > _newestColumn, Topic.IsNewColumn, last)
            ? _newestColumn + 1 + channel.Number(column - _newestColumn - 1, Topic.NewColumn)
            : channel.Number(column, Topic.OldColumn, last);
        if (coded <= Segment.LineColumn || coded >= _columns.Length)
        {
            throw Failure.Corrupt("a template names a column that is not there");
        }

        _newestColumn = Math.Max(_newestColumn, (int)coded);
        return (int)coded;
    }

    [MethodImpl(Hot.Loop)]
    private void DefineString(ref Channel<TSide> channel, Column column, uint site, bool mayCompose)
    {
        int id = _strings.Count, start = _output.Length;
        _strings.Add(default);
        if (mayCompose && column.Plan.Inner != 0
            && channel.Flag(Writes && _segment.IsComposed(id), column.Seed + Offset.IsComposed, site + Offset.IsComposed))
        {
            Column inner = _columns[column.Plan.Inner];
            CodeRecord(ref channel, inner, site + inner.Seed, _stringMatch);
        }
        else
        {
            Run literal = _literals.Take(ref channel, column, Writes ? _segment.TextOf(id).Length : 0);
            if (!Writes)
            {
                _output.Append(_text + literal.Start, literal.Length);
            }
        }

        _strings[id] = new(start, _output.Length - start);
    }

    [MethodImpl(Hot.Inline)]
    private void Write(Column column, long value)
    {
        if (Value.Form(value) == Value.TextForm && (ulong)Value.Number(value) < (ulong)_strings.Count)
        {
            Run text = _strings[(int)Value.Number(value)];
            _output.Append(_output.Start + text.Start, text.Length);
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

        byte* start = _numbers.Write(_forms[Value.Form(value)], Value.Number(value), _digitsEnd);
        (column.Written, column.WrittenStart, column.WrittenLength) = (value, _output.Length, (int)(_digitsEnd - start));
        _output.Append(start, column.WrittenLength);
    }

    /// <summary>A literal, and the column that follows it or 0.</summary>
    private readonly record struct Piece(Run Literal, int Column);

    /// <summary>Text in the output, and the column that follows it in one template, or 0.</summary>
    private readonly record struct Site(Run Text, int Column, uint Seed);
}
