using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Splits records into a shape and the fields that show at a glance: numbers, quoted strings and cells.</summary>
internal sealed class Scanner(bool portable) : IDisposable
{
    /// <summary>A longer line is taken in several records. Places in a shape, which may be twice as long, fit 16 bits.</summary>
    public const int MaxRecord = 32_000;

    // These bound the memory that a segment needs.
    private const int MaxFields = 1 << 20;
    private const int MaxShapeBytes = 4 << 20;

    /// <summary>The stamp and the other fields of a long line lie within so many bytes of its ends.</summary>
    private const int EndBytes = 128;

    /// <summary>Short literals are copied as one piece of this size.</summary>
    private const int Stride = 32;

    // Each byte of a record is followed by at most one mark.
    private readonly PooledArray<byte> _shape = new((2 * MaxRecord) + 1 + Stride);
    private int _shapeLength;
    private int _copied;
    private bool _isLine;
    private StampReader _stamps;

    public StringTable Shapes { get; } = new();

    /// <summary>The shape of each record.</summary>
    public Growing<int> Records { get; } = new();

    /// <summary>Where each field ends, from the start of its record. The shape tells where the next begins.</summary>
    public Growing<ushort> FieldEnds { get; } = new();

    /// <summary>The dates, times and addresses among the fields.</summary>
    public Growing<Compound> Compounds { get; } = new();

    public bool IsFull
    {
        [MethodImpl(Hot.Inline)]
        get => Records.Count + FieldEnds.Count >= MaxFields || Shapes.TotalLength >= MaxShapeBytes;
    }

    /// <summary>Takes the first line of the text and returns its length.</summary>
    public int AddLine(ReadOnlySpan<byte> text) => Finish(text, Scan(text, 0, isLine: true), 0);

    /// <summary>Takes a long line with all but its first and last words as one string, and returns its length.</summary>
    public int AddEndsOfLine(ReadOnlySpan<byte> line)
    {
        int start = line[..EndBytes].LastIndexOf((byte)' ') + 1, end = line.Length - EndBytes;
        end += Math.Max(0, line[end..].IndexOf((byte)' '));
        Scan(line[..start], 0, isLine: true);
        return Finish(line, Scan(line, AddField(line, start, end, Mark.Text), isLine: true), 0);
    }

    /// <summary>Takes all of a string from the given column.</summary>
    public void AddString(ReadOnlySpan<byte> text, int column) => Finish(text, Scan(text, 0, isLine: false), column);

    /// <summary>Takes the first row of a table and returns its length.</summary>
    [MethodImpl(Hot.Loop)]
    public int AddRow(ReadOnlySpan<byte> text, byte delimiter)
    {
        for (int start = 0; ; start++)
        {
            int end = Table.EndOfCell(text, start, delimiter, portable, out int quotes);
            AddFieldInline(text, start + quotes, end - quotes, Mark.Cell);
            if (text.At(end) != delimiter)
            {
                return Finish(text, Table.EndOfBreak(text, end), 0);
            }

            start = end;
        }
    }

    /// <summary>How many records have each shape.</summary>
    [MethodImpl(Hot.Loop)]
    public int[] CountUses()
    {
        int[] uses = new int[Shapes.Count];
        foreach (int shape in Records.Span)
        {
            uses[shape]++;
        }

        return uses;
    }

    public void Dispose()
    {
        _shape.Dispose();
        Shapes.Dispose();
        Records.Dispose();
        Compounds.Dispose();
        FieldEnds.Dispose();
    }

    [MethodImpl(Hot.Loop)]
    private int Scan(ReadOnlySpan<byte> text, int index, bool isLine)
    {
        _isLine = isLine;
        while ((index = ByteSearch.Next(text, index, (byte)'0', 10, portable)) < text.Length)
        {
            byte found = text[index];
            if (Ascii.IsDigit(found))
            {
                index = AddNumber(text, index);
            }
            else if (isLine && found is (byte)'\r' or (byte)'\n')
            {
                return Table.EndOfBreak(text, index);
            }
            else if (isLine && found == '"' && text.At(index - 1) != '\\')
            {
                index = AddQuoted(text, index + 1);
            }
            else
            {
                index = Mark.Is(found) ? AddField(text, index, index + 1, Mark.Text) : index + 1;
            }
        }

        return index;
    }

    /// <summary>A string that is never closed holds only escaped quotes, which open none, so it is searched but once.</summary>
    [MethodImpl(Hot.Loop)]
    private int AddQuoted(ReadOnlySpan<byte> text, int start)
    {
        int end = start;
        while (text.At(end = ByteSearch.Next(text, end, (byte)'\\', 1, portable)) is '\\' or '\t')
        {
            end += text[end] == '\\' && text.At(end + 1) is '"' or '\\' ? 2 : 1;
        }

        if (text.At(end) != '"')
        {
            return start;
        }

        if (text.At(end + 1) != ':')
        {
            return AddField(text, start, end, Mark.Text) + 1;
        }

        // That was a key, and belongs to the shape. Its value may be a bare word, such as true or null.
        start = end += text.At(end + 2) == ' ' ? 3 : 2;
        while (Ascii.IsLetter(text.At(end)))
        {
            end++;
        }

        return end > start ? AddField(text, start, end, Mark.Number) : end;
    }

    [MethodImpl(Hot.Inline)]
    private int AddNumber(ReadOnlySpan<byte> text, int start)
    {
        int end = text.SkipDigits(start), before = text.At(start - 1);

        // Most numbers are short integers that stand alone: with no sign or padding, and no month's name beside them.
        return text.At(end) < '-' && end - start <= NumberReader.MaxDigits
            && before is < 'A' and not '-' && (before != ' ' || text.At(start - 2) != ' ')
            && (end - start > 2 || (!StampReader.MayBeMonth(text, start - 4) && !StampReader.MayBeMonth(text, end + 1)))
            ? AddFieldInline(text, start, end, Mark.Number)
            : AddOtherNumber(text, start, end);
    }

    [MethodImpl(Hot.Loop)]
    private int AddOtherNumber(ReadOnlySpan<byte> text, int start, int end)
    {
        int next = text.At(end);
        if ((next == '-' || Ascii.IsHexLetter(next)) && TryAddGuid(text, start))
        {
            return _copied;
        }

        if ((Ascii.IsHexLetter(next) || Ascii.IsHexLetter(text.At(start - 1)) || next == 'x') && TryAddHex(text, start, end))
        {
            return _copied;
        }

        if (end - start <= 4 && next is (>= ',' and <= ':') or ' ' or '_' && TryAddCompound(text, start, end))
        {
            return _copied;
        }

        // Of 1.2.3, no two parts are a decimal fraction.
        if (next == '.' && text.At(start - 1) != '.' && text.SkipDigits(end + 1) is int last && last > end + 1
            && !(text.At(last) == '.' && Ascii.IsDigit(text.At(last + 1))) && end - start < NumberReader.MaxDigits)
        {
            end = Math.Min(last, start + NumberReader.MaxDigits + 1);
        }
        else if (end - start > NumberReader.MaxDigits)
        {
            return AddChunks(text, WithSign(text, start), start, end);
        }

        start = WithSign(text, start);
        for (int blanks = 0; blanks < 12 && start > _copied && text[start - 1] == ' ' && text.At(start - 2) == ' '; blanks++)
        {
            start--;
        }

        return AddField(text, start, end, Mark.Number);
    }

    [MethodImpl(Hot.Inline)]
    private int WithSign(ReadOnlySpan<byte> text, int start) =>
        start > _copied && text[start - 1] == '-' && !Ascii.IsLetterOrDigit(text.At(start - 2)) ? start - 1 : start;

    [MethodImpl(Hot.Inline)]
    private bool TryAddCompound(ReadOnlySpan<byte> text, int start, int end)
    {
        // A point that digits and no second point follow begins a fraction.
        bool hasPoint = text[end] == '.';
        if (hasPoint && text.At(text.SkipDigits(end + 1)) != '.' && !StampReader.MayBeMonth(text, end + 1))
        {
            return false;
        }

        (Form form, long number) = (default, 0);
        int length = hasPoint ? NumberReader.ReadAddress(text[start..], out form, out number) : 0;
        if (length == 0)
        {
            int name = start - (text.At(start - 2) == ' ' ? 5 : 4);
            start = name >= _copied && text[start - 1] == ' ' && StampReader.MonthAt(text, name) > 0 ? name : start;
            length = _stamps.Read(text[start..], out form, out number);
        }

        if (length > 0)
        {
            Compounds.Add(new(form, number));
            AddField(text, start, start + length, form.Kind == FormKind.Address ? Mark.Address : Mark.Clock);
        }

        return length > 0;
    }

    /// <summary>In a line a GUID is one string, so that a repeat is one value. In a string it is five numbers.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryAddGuid(ReadOnlySpan<byte> text, int start)
    {
        ReadOnlySpan<byte> pattern = "00000000-0000-0000-0000-000000000000"u8;
        while (start > _copied && Ascii.IsHexLetter(text[start - 1]))
        {
            start--;
        }

        if (text.At(start + 8) != '-' || text.At(start + 23) != '-')
        {
            return false;
        }

        for (int index = 0; index < pattern.Length; index++)
        {
            int found = text.At(start + index);
            if (pattern[index] == '-' ? found != '-' : !Ascii.IsDigit(found) && !Ascii.IsHexLetter(found))
            {
                return false;
            }
        }

        foreach (byte length in _isLine ? [(byte)pattern.Length] : (ReadOnlySpan<byte>)[8, 4, 4, 4, 12])
        {
            start = AddField(text, start, start + length, _isLine ? Mark.Text : Mark.Number) + 1;
        }

        return true;
    }

    [MethodImpl(Hot.Loop)]
    private bool TryAddHex(ReadOnlySpan<byte> text, int start, int end)
    {
        bool prefixed = end == start + 1 && text[start] == '0' && text.At(end) == 'x';
        if (prefixed)
        {
            start = ++end;
        }

        while (start > _copied && Ascii.IsHexLetter(text[start - 1]))
        {
            start--;
        }

        if (!prefixed && Ascii.IsLetterOrDigit(text.At(start - 1)))
        {
            return false;
        }

        while (Ascii.IsDigit(text.At(end)) || Ascii.IsHexLetter(text.At(end)))
        {
            end++;
        }

        if (end - start < (prefixed ? 1 : 4) || Ascii.IsLetter(text.At(end)))
        {
            return false;
        }

        AddChunks(text, start, start, end);
        return true;
    }

    /// <summary>Cuts digits that may be too many for one value into fields, of which only the first varies in length.</summary>
    [MethodImpl(Hot.Loop)]
    private int AddChunks(ReadOnlySpan<byte> text, int start, int firstDigit, int end)
    {
        const int Chunk = NumberReader.MaxHexDigits;
        for (int cut = firstDigit + ((end - firstDigit - 1) % Chunk) + 1; cut <= end; cut += Chunk)
        {
            start = AddField(text, start, cut, Mark.Number);
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private int AddFieldInline(ReadOnlySpan<byte> text, int start, int end, byte mark)
    {
        AddLiteral(text, start);
        _shape.Array[_shapeLength++] = mark;
        FieldEnds.Add((ushort)end);
        return _copied = end;
    }

    [MethodImpl(Hot.Loop)]
    private int AddField(ReadOnlySpan<byte> text, int start, int end, byte mark) => AddFieldInline(text, start, end, mark);

    [MethodImpl(Hot.Inline)]
    private void AddLiteral(ReadOnlySpan<byte> text, int end)
    {
        if (end - _copied <= Stride && text.Length - _copied >= Stride)
        {
            text.Slice(_copied, Stride).CopyTo(_shape.Array.AsSpan(_shapeLength, Stride));
        }
        else
        {
            text[_copied..end].CopyTo(_shape.Array.AsSpan(_shapeLength));
        }

        _shapeLength += end - _copied;
    }

    [MethodImpl(Hot.Loop)]
    private int Finish(ReadOnlySpan<byte> text, int end, int group)
    {
        AddLiteral(text, end);
        Records.Add(Shapes.Add(_shape.Array.AsSpan(0, _shapeLength), group));
        (_shapeLength, _copied) = (0, 0);
        return end;
    }

    internal readonly record struct Compound(Form Form, long Number);
}
