using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Codes a value that nothing predicted: from its column's dictionary, from one that all columns share, or as the next new
/// string, template or piece, or as a delta.
/// </summary>
internal sealed class MissCoder<TSide>(Form[] forms, Growing<LookupEntry> lookups, int values) : IDisposable
    where TSide : struct
{
    /// <summary>For each of their forms, how many strings, templates and pieces there are.</summary>
    private readonly int[] _counts = new int[Value.FirstNumberForm];
    private readonly Growing<long>[] _shared = [new(), new(), new(), new(), new()];
    private readonly Places _places = new(Channel<TSide>.Writes ? values : 0);

    /// <summary>The outcome is that of the value before on entry, and this one's on return.</summary>
    [MethodImpl(Hot.Loop)]
    public long Code(
        ref Channel<TSide> channel, Column column, uint site, long value, int form, bool isUnpredicted, ref Outcome outcome)
    {
        if (column.Plan.Dictionary == DictionaryKind.None)
        {
            outcome = Outcome.New;
            return CodeNew(ref channel, column, site, value, form);
        }

        Growing<long> dictionary = column.Dictionary;
        int place = Channel<TSide>.Writes ? _places.Find(column.Seed, dictionary, value) : 0;
        uint history = Offset.InDictionary + (4 * (column.Outcomes & 3)) + (isUnpredicted ? 16u : 0) + (uint)outcome;
        bool isThere = dictionary.Count > 0
            && channel.Flag(place >= 0, column.Seed + history, Beside(column, site) + Offset.InDictionary + (uint)outcome);
        outcome = isThere ? Outcome.InDictionary : Outcome.New;
        if (isThere && column.Plan.Dictionary == DictionaryKind.ByIndex)
        {
            return Fetch(dictionary, CodeIndex(ref channel, column, site, place));
        }

        value = isThere
            ? CodeByRecency(ref channel, column, site, dictionary, place, Offset.Recency)
            : CodeNew(ref channel, column, site, value, form);
        if (Channel<TSide>.Writes)
        {
            _places.Note(column.Seed, dictionary.Count, value);
        }

        dictionary.Add(value);
        return value;
    }

    public void Dispose()
    {
        _places.Dispose();
        Array.ForEach(_shared, list => list.Dispose());
    }

    /// <summary>The seed of a decision's second context. Columns with few values lean on weights that they all share.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint Beside(Column column, uint site) => column.Plan.IsDefault ? 0 : site;

    [MethodImpl(Hot.Inline)]
    private static int Tree(ref Channel<TSide> channel, Column column, uint site, int symbol, int bits, uint offset) =>
        channel.Tree(symbol, bits, column.Seed + offset, Beside(column, site) + offset);

    [MethodImpl(Hot.Inline)]
    private static long Fetch(Growing<long> list, long index) =>
        (ulong)index < (ulong)list.Count ? list[(int)index] : throw Failure.Corrupt("a value is not in its dictionary");

    /// <summary>Codes an index in as many bits as the dictionary's last has.</summary>
    [MethodImpl(Hot.Inline)]
    private static long CodeIndex(ref Channel<TSide> channel, Column column, uint site, int index)
    {
        int bits = Numbers.BitLength(column.Dictionary.Count - 1), top = 1 << bits;
        uint other = column.First.Rule is Rule.Lookup or Rule.PairLookup ? column.First.Key : site + Offset.Index;
        return channel.LowerBits(top + index, bits + 1, Channel<TSide>.MaxTreeBits, column.Seed + Offset.Index, other) - top;
    }

    /// <summary>Codes a place in a list by its distance from the end, and returns the value there.</summary>
    [MethodImpl(Hot.Loop)]
    private static long CodeByRecency(
        ref Channel<TSide> channel, Column column, uint site, Growing<long> list, int place, uint offset)
    {
        const int Bits = 4, Escape = (1 << Bits) - 1;
        int distance = list.Count - 1 - place, length = Numbers.BitLength(distance);
        int coded = Tree(ref channel, column, site, Math.Min(length, Escape), Bits, offset);
        length = coded < Escape ? coded : Escape + Tree(ref channel, column, site, length - Escape, Bits, offset + Escape + 1);
        long back = channel.LowerBits(distance, length, length <= 4 ? 3 : 0, column.Seed + offset, site + offset);
        return Fetch(list, list.Count - 1 - back);
    }

    [MethodImpl(Hot.Inline)]
    private static long CodeDelta(ref Channel<TSide> channel, Column column, uint site, long delta)
    {
        Plan plan = column.Plan;
        long magnitude = Numbers.Magnitude(delta);
        int length = Numbers.BitLength(magnitude), escape = (1 << plan.Depth) - 1;
        int coded = column.LastLength = channel.Tree(
            (int)Math.Min((uint)(length - plan.Floor), (uint)escape),
            plan.Depth,
            column.Seed + Offset.Length,
            plan.IsDefault ? Offset.Length : Numbers.Hash(site, column.LastLength));
        length = coded < escape
            ? coded + plan.Floor
            : Tree(ref channel, column, site, length, Numbers.LengthBits, Offset.RareLength);
        magnitude = channel.LowerBits(magnitude, length, modelled: 2, column.Seed + Offset.Length, site + Offset.Length);
        column.Sign = magnitude == 0
            ? 0
            : channel.Bit(delta < 0 ? 1 : 0, column.Seed + Offset.Sign + (uint)((2 * length) + column.Sign), site + Offset.Sign);
        return (magnitude ^ -column.Sign) + column.Sign;
    }

    [MethodImpl(Hot.Inline)]
    private long CodeNew(ref Channel<TSide> channel, Column column, uint site, long value, int form)
    {
        if (form == Value.TextForm)
        {
            form = column.Form >= 0 && column.Plan.IsUniform
                ? column.Form
                : CodeForm(ref channel, column, site, Value.Form(value));
        }

        return form >= Value.FirstNumberForm && !column.Plan.Shares
            ? CodeNumber(ref channel, column, site, value, form)
            : CodeShareable(ref channel, column, site, value, form);
    }

    [MethodImpl(Hot.Loop)]
    private int CodeForm(ref Channel<TSide> channel, Column column, uint site, int form)
    {
        uint same = Offset.SameForm + (uint)(column.Form & 7);
        if (column.Form >= 0 && channel.Flag(form == column.Form, column.Seed + same, Beside(column, site) + same))
        {
            return column.Form;
        }

        form = channel.Tree(form, Numbers.BitLength(forms.Length - 1), Offset.Form, Numbers.Hash(column.Seed, column.Form));
        return column.Form = form < forms.Length && form is not (Value.TemplateForm or Value.PieceForm)
            ? form
            : throw Failure.Corrupt("a field has no form");
    }

    [MethodImpl(Hot.Loop)]
    private long CodeShareable(ref Channel<TSide> channel, Column column, uint site, long value, int form)
    {
        bool isNumber = form >= Value.FirstNumberForm;
        int kind = SharedList.Of(form, forms[form]);
        Growing<long> list = _shared[kind];
        int place = Channel<TSide>.Writes ? _places.FindShared(list, value) : 0;
        uint offset = Offset.IsShared + (uint)kind;
        value = list.Count > 0 && channel.Flag(place >= 0, column.Seed + offset, Beside(column, site) + offset)
            ? CodeByRecency(ref channel, column, site, list, place, Offset.SharedRecency)
            : isNumber ? CodeNumber(ref channel, column, site, value, form) : Value.Of(form, _counts[form]++);
        if (!isNumber || SharedList.IsWide(value))
        {
            if (Channel<TSide>.Writes)
            {
                _places.NoteShared(list.Count, value);
            }

            list.Add(value);
        }

        return value;
    }

    [MethodImpl(Hot.Loop)]
    private long CodeNumber(ref Channel<TSide> channel, Column column, uint site, long value, int form)
    {
        long start = 0, number = Value.Number(value), unit = column.Plan.Unit;
        if (column.Base.Rule != Rule.None)
        {
            long basis = column.Base.Predict(column, lookups, out _);
            start = Value.NumberIn(form, Value.IsNumber(basis) ? basis : column.LastNumber, forms);
        }

        if (unit > 1)
        {
            (start, number) = (start / unit, number / unit);
        }

        value = Value.Of(form, (start + CodeDelta(ref channel, column, site, number - start)) * unit);
        column.Base.Learn(value, lookups);
        return column.LastNumber = value;
    }
}
