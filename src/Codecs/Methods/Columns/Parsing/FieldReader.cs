using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Turns the fields of records into values.</summary>
internal sealed class FieldReader : IDisposable
{
    private readonly Dictionary<int, int> _formIndexes = [];
    private Memory[] _memories = [];
    private StampReader _stamps;

    public StringTable Strings { get; } = new();

    /// <summary>The column in which each string first appeared.</summary>
    public Growing<int> Homes { get; } = new();

    public List<Form> Forms { get; } = [default, default, default];

    public void Prepare(int columns) => Array.Resize(ref _memories, columns);

    /// <summary>Appends a value for each slot of a record.</summary>
    /// <param name="record">The record and what follows it.</param>
    /// <param name="fieldEnds">The ends of its scanned fields.</param>
    /// <param name="compounds">Its compounds.</param>
    /// <param name="slots">Its slots.</param>
    /// <param name="values">The list to append to.</param>
    [MethodImpl(Hot.Loop)]
    public void Read(
        ReadOnlySpan<byte> record,
        ReadOnlySpan<ushort> fieldEnds,
        ReadOnlySpan<Scanner.Compound> compounds,
        ReadOnlySpan<Layouts.Slot> slots,
        Growing<long> values)
    {
        foreach (ref readonly Layouts.Slot slot in slots)
        {
            ref Memory memory = ref _memories[slot.Column];
            int start = slot.Start.In(fieldEnds), length = slot.End.In(fieldEnds) - start;
            ulong eight = record.EightAt(start);
            if (memory.IsPlain && length > 0 && Ascii.LeadingDigits(eight) >= length && ((byte)eight != '0' || length == 1))
            {
                values.Add(Value.Of(memory.Index, Ascii.ValueOfDigits(eight, length)));
            }
            else if (slot.Compound >= 0 && Adopt(ref memory, compounds[slot.Compound].Form))
            {
                values.Add(Value.Of(memory.Index, compounds[slot.Compound].Number));
            }
            else
            {
                values.Add(ReadAny(record[start..], length, slot.Column));
            }
        }
    }

    public void Dispose()
    {
        Strings.Dispose();
        Homes.Dispose();
    }

    [MethodImpl(Hot.Loop)]
    private long ReadAny(ReadOnlySpan<byte> text, int length, int column)
    {
        ref Memory memory = ref _memories[column];
        Form form = memory.Form;
        int first = text.At(0);
        if ((first <= '9' || (length <= NumberReader.MaxHexDigits && Ascii.IsHexLetter(first))
            || (text.At(3) == ' ' && StampReader.MonthAt(text, 0) > 0))
            && NumberReader.TryRead(text, length, ref _stamps, ref form, out long number) && Adopt(ref memory, form))
        {
            return Value.Of(memory.Index, number);
        }

        if (Strings.Count == 0 || !text[..length].SequenceEqual(Strings[memory.Text]))
        {
            memory.Text = Strings.Add(text[..length]);
            if (memory.Text == Homes.Count)
            {
                Homes.Add(column);
            }
        }

        return Value.Of(Value.TextForm, memory.Text);
    }

    /// <summary>Makes a form the column's last, and tells whether it has an index.</summary>
    [MethodImpl(Hot.Inline)]
    private bool Adopt(ref Memory memory, Form form)
    {
        if (form.Bits != memory.Form.Bits || memory.Index == Value.TextForm)
        {
            (memory.Form, memory.Index) = (form, IndexOf(form));
            memory.IsPlain = form.Bits == 0 && memory.Index != Value.TextForm;
        }

        return memory.Index != Value.TextForm;
    }

    /// <summary>When forms run out, numbers in further ones are text.</summary>
    [MethodImpl(Hot.Loop)]
    private int IndexOf(Form form)
    {
        if (!_formIndexes.TryGetValue(form.Bits, out int index) && Forms.Count < Value.FormLimit)
        {
            _formIndexes[form.Bits] = index = Forms.Count;
            Forms.Add(form);
        }

        return index;
    }

    /// <summary>A column's last form and string, which its next field will probably repeat.</summary>
    private struct Memory
    {
        public Form Form;
        public int Index;
        public int Text;

        /// <summary>Whether the form is that of integers with nothing in front.</summary>
        public bool IsPlain;
    }
}
