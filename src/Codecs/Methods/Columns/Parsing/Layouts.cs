using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>For each shape of a scanner, its template and where in a record the template's fields lie.</summary>
internal sealed class Layouts : IDisposable
{
    private readonly Growing<Slot> _slots = new();
    private readonly Growing<Layout> _layouts = new();
    private readonly Growing<int> _pieces = new();
    private readonly Templates _templates;

    /// <param name="scanner">The shapes and their records.</param>
    /// <param name="groups">For each shape a number. Shapes with different ones share no column.</param>
    /// <param name="templates">Where templates, pieces and columns get their numbers.</param>
    /// <param name="findsFreeText">Whether rare templates give way to free text.</param>
    public Layouts(Scanner scanner, ReadOnlySpan<int> groups, Templates templates, bool findsFreeText)
    {
        _templates = templates;
        int[] uses = scanner.CountUses();
        using ShapeWords words = new(scanner, uses);
        TemplateMiner.Mine(words, groups);
        if (findsFreeText)
        {
            FreeText.Find(scanner, words, groups, uses);
        }

        for (int shape = 0; shape < scanner.Shapes.Count; shape++)
        {
            Add(scanner.Shapes[shape], words.Of(shape), (uint)groups[shape]);
        }
    }

    public ref Layout this[int shape] => ref _layouts[shape];

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<Slot> SlotsOf(in Layout layout) => _slots.Span.Slice(layout.FirstSlot, layout.Slots);

    public void Dispose()
    {
        _slots.Dispose();
        _layouts.Dispose();
        _pieces.Dispose();
    }

    /// <summary>
    /// A field is known by the words before it, so that templates share columns. With no word there, it is known by
    /// the field before it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static uint KeyOf(ReadOnlySpan<byte> literal, byte mark, uint group, uint previous)
    {
        foreach (byte value in literal)
        {
            if (Ascii.IsLetter(value))
            {
                return TextHash.Of(literal, group + mark);
            }
        }

        return Numbers.Hash(previous + mark, mark == Mark.Cell || literal.IsEmpty ? 0 : literal[^1]);
    }

    [MethodImpl(Hot.Loop)]
    private void Add(ReadOnlySpan<byte> shape, ReadOnlySpan<Word> words, uint group)
    {
        int firstSlot = _slots.Count, copied = 0, fields = 0, afterField = 0, compounds = 0;
        uint key = Numbers.Hash(group, 0);
        _pieces.Count = 0;
        foreach (Word word in words)
        {
            Place start = new(fields, word.Start - afterField);
            bool isWhole = word.IsVariable && shape[word.Start] != Mark.Cell;
            for (int index = word.Start; word.HasField && index < word.End; index++)
            {
                if (!Mark.Is(shape[index]))
                {
                    continue;
                }

                if (!isWhole)
                {
                    key = KeyOf(shape[copied..index], shape[index], group, key);
                    int compound = Mark.IsCompound(shape[index]) ? compounds : -1;
                    AddSlot(shape[copied..index], key, new(fields, index - afterField), new(fields + 1, 0), compound);
                    copied = index + 1;
                }

                (fields, afterField) = (fields + 1, index + 1);
                compounds += Mark.IsCompound(shape[index]) ? 1 : 0;
            }

            if (isWhole)
            {
                key = KeyOf(shape[copied..word.Start], Mark.Text, group, key);
                AddSlot(shape[copied..word.Start], key, start, new(fields, word.End - afterField), -1);
                copied = word.End;
            }
        }

        _pieces.Add(_templates.AddPiece(shape[copied..], Templates.NoColumn));
        _layouts.Add(new(_templates.Add(_pieces.Span), fields, compounds, firstSlot, _slots.Count - firstSlot));
    }

    private void AddSlot(ReadOnlySpan<byte> literal, uint key, Place start, Place end, int compound)
    {
        int column = _templates.ColumnFor(key);
        _pieces.Add(_templates.AddPiece(literal, column));
        _slots.Add(new(column, start, end, compound));
    }

    internal readonly record struct Layout(int Template, int ScannedFields, int Compounds, int FirstSlot, int Slots);

    /// <summary>A field, and which of its record's compounds it is, or -1.</summary>
    internal readonly record struct Slot(int Column, Place Start, Place End, int Compound);

    /// <summary>A position in a record: so many bytes after the end of so many scanned fields.</summary>
    internal readonly struct Place(int fields, int bytes)
    {
        private readonly ushort _fields = (ushort)fields;
        private readonly ushort _bytes = (ushort)bytes;

        [MethodImpl(Hot.Inline)]
        public int In(ReadOnlySpan<ushort> fieldEnds) => (_fields == 0 ? 0 : fieldEnds[_fields - 1]) + _bytes;
    }
}
