using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Turns the fields of records into values.</summary>
internal sealed class FieldReader : IDisposable
{
    private readonly KeyTable _formIndexes = new();
    private readonly Growing<(Form Form, int Index)> _lastForms = new();

    public StringTable Strings { get; } = new();

    /// <summary>The column in which each string first appeared.</summary>
    public Growing<int> Homes { get; } = new();

    public List<Form> Forms { get; } = [default, default, default];

    /// <summary>Appends a value for each slot.</summary>
    [MethodImpl(Hot.Loop)]
    public void Read(ReadOnlySpan<byte> record, ReadOnlySpan<ushort> fieldEnds, ReadOnlySpan<Layouts.Slot> slots, Growing<long> values)
    {
        foreach (ref readonly Layouts.Slot slot in slots)
        {
            while (_lastForms.Count <= slot.Column)
            {
                _lastForms.Add(default);
            }

            ReadOnlySpan<byte> text = record[slot.Start.In(fieldEnds)..slot.End.In(fieldEnds)];
            ref (Form Form, int Index) last = ref _lastForms[slot.Column];
            Form form = last.Form;
            bool isNumber = NumberReader.TryRead(text, ref form, out long number);
            if (isNumber && (form.Bits != last.Form.Bits || last.Index == Value.TextForm))
            {
                last = (form, IndexOf(form));
            }

            values.Add(isNumber && last.Index != Value.TextForm ? Value.Of(last.Index, number) : AddString(text, slot.Column));
        }
    }

    public void Dispose()
    {
        _formIndexes.Dispose();
        _lastForms.Dispose();
        Strings.Dispose();
        Homes.Dispose();
    }

    /// <summary>When forms run out, numbers in further ones are text.</summary>
    private int IndexOf(Form form)
    {
        ref int index = ref _formIndexes[0, form.Bits];
        if (index == Value.TextForm && Forms.Count < Value.FormLimit)
        {
            index = Forms.Count;
            Forms.Add(form);
        }

        return index;
    }

    [MethodImpl(Hot.Inline)]
    private long AddString(ReadOnlySpan<byte> text, int column)
    {
        int id = Strings.Add(text);
        if (id == Homes.Count)
        {
            Homes.Add(column);
        }

        return Value.Of(Value.TextForm, id);
    }
}
