using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Codes a column's next value as the first of these that fits: one of two guesses, a value that the column has held,
/// one that any column has held, a new one.
/// </summary>
internal sealed class ValueCoder<TSide> : IDisposable
    where TSide : struct
{
    private readonly Form[] _forms;
    private readonly Growing<Association> _associations = new();

    /// <summary>For each of their forms, how many strings, templates and pieces there are.</summary>
    private readonly int[] _counts = new int[Value.FirstNumberForm];
    private readonly Growing<long>[] _shared = [new(), new(), new(), new(), new()];
    private readonly Places _places;

    /// <summary>How the last value that was coded, in any column, was coded.</summary>
    private Outcome _outcome;

    public ValueCoder(Form[] forms, Sizes sizes)
    {
        _forms = forms;
        _associations.Zeroed(1 << sizes.AssociationBits);
        _places = new(Channel<TSide>.Writes ? sizes.Values : 0);
    }

    /// <summary>Codes a value. If it is a new string, template or piece, the caller goes on to define it.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="column">The column.</param>
    /// <param name="value">The value, for the encoder.</param>
    /// <param name="form">The form of all the column's values if it holds templates or pieces, else that of text.</param>
    [MethodImpl(Hot.Loop)]
    public long Code(ref Channel<TSide> channel, Column column, long value, int form)
    {
        long guess = column.FirstGuess.Predict(column, _associations, out int confidence);
        if (guess != Value.None && Confirm(ref channel, column, value == guess, confidence, Use.FirstGuess))
        {
            (value, _outcome) = (guess, Outcome.FirstHit);
        }
        else
        {
            value = CodeAfterMiss(ref channel, column, value, form, guess);
        }

        column.FirstGuess.Learn(value, _associations);
        column.Add(value, _outcome);
        return value;
    }

    public void Dispose()
    {
        _associations.Dispose();
        _places.Dispose();
        Array.ForEach(_shared, list => list.Dispose());
    }

    [MethodImpl(Hot.Inline)]
    private static long Fetch(Growing<long> list, long index) =>
        (ulong)index < (ulong)list.Count ? list[(int)index] : throw Failure.Corrupt("a value is recalled that never was");

    /// <summary>Columns on the usual plan have few values each, so they lean on counters that they all share.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Tree(ref Channel<TSide> channel, Column column, int symbol, int bits, uint use) =>
        column.IsUsual ? channel.Tree(symbol, bits, use, column.Seed + use) : channel.Tree(symbol, bits, column.Seed + use);

    /// <summary>Codes an index in as many bits as the list's last has.</summary>
    [MethodImpl(Hot.Inline)]
    private static long CodeIndex(ref Channel<TSide> channel, Column column, int index)
    {
        int bits = Numbers.BitLength(column.Known.Count - 1), top = 1 << bits;
        return channel.LowerBits(top + index, bits + 1, Channel<TSide>.MaxTreeBits, column.Seed + Use.Index) - top;
    }

    /// <summary>Codes a place in a list by its distance from the end, and returns the value there.</summary>
    [MethodImpl(Hot.Loop)]
    private static long CodeByDistance(ref Channel<TSide> channel, Column column, Growing<long> list, int place, uint use)
    {
        const int Escape = 15;
        int distance = list.Count - 1 - place, length = Numbers.BitLength(distance);
        int coded = Tree(ref channel, column, Math.Min(length, Escape), 4, use);
        length = coded < Escape ? coded : Escape + channel.Tree(length - Escape, 4, column.Seed + use + 16);
        return Fetch(list, list.Count - 1 - channel.LowerBits(distance, length, length <= 4 ? 3 : 0, column.Seed + use));
    }

    [MethodImpl(Hot.Inline)]
    private static long CodeDifference(ref Channel<TSide> channel, Column column, long difference)
    {
        Plan plan = column.Plan;
        long magnitude = Numbers.Magnitude(difference);
        int length = Numbers.BitLength(magnitude), escape = (1 << plan.Depth) - 1;
        int coded = Tree(ref channel, column, (int)Math.Min((uint)(length - plan.Floor), (uint)escape), plan.Depth, Use.Length);
        length = coded < escape ? coded + plan.Floor : channel.Tree(length, Plan.MaxDepth, column.Seed + Use.RareLength);
        magnitude = channel.LowerBits(magnitude, length, length <= 3 ? 2 : 0, column.Seed + Use.Length);
        uint context = column.Seed + Use.Sign + (uint)((2 * length) + column.Sign);
        column.Sign = magnitude == 0 ? 0 : channel.Bit(difference < 0 ? 1 : 0, context);
        return (magnitude ^ -column.Sign) + column.Sign;
    }

    [MethodImpl(Hot.Inline)]
    private bool Confirm(ref Channel<TSide> channel, Column column, bool hit, int confidence, uint use)
    {
        uint context = use + (uint)confidence + (((uint)_outcome & 2) << 1);
        uint history = ((column.Outcomes & 3) << 3) + ((column.Outcomes & 0x3FC) == 0 ? 32u : 0);
        return column.IsUsual
            ? channel.Tree(hit ? 1 : 0, 1, context + history - 1, column.Seed + context - 1) != 0
            : channel.Bit(hit ? 1 : 0, column.Seed + context + history) != 0;
    }

    [MethodImpl(Hot.Loop)]
    private long CodeAfterMiss(ref Channel<TSide> channel, Column column, long value, int form, long first)
    {
        long guess = column.SecondGuess.Predict(column, _associations, out int confidence);
        if (guess != Value.None && guess != first && Confirm(ref channel, column, value == guess, confidence, Use.SecondGuess))
        {
            (value, _outcome) = (guess, Outcome.SecondHit);
        }
        else if (column.Plan.Recall == Recall.None)
        {
            (value, _outcome) = (CodeUnknown(ref channel, column, value, form), Outcome.New);
        }
        else
        {
            value = CodeRecallable(ref channel, column, value, form, first);
        }

        column.SecondGuess.Learn(value, _associations);
        column.IsSettled = column.Plan.IsConstant;
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private long CodeRecallable(ref Channel<TSide> channel, Column column, long value, int form, long guess)
    {
        Growing<long> known = column.Known;
        int place = Channel<TSide>.Writes ? _places.Find(column.Seed, known, value) : 0;
        uint context = column.Seed + Use.IsRecalled + (uint)_outcome + ((column.Outcomes & 3) << 2)
            + (guess == Value.None ? 16u : 0);
        _outcome = known.Count > 0 && channel.Flag(place >= 0, context) ? Outcome.Recalled : Outcome.New;
        if (_outcome == Outcome.Recalled && column.Plan.Recall == Recall.ByIndex)
        {
            return Fetch(known, CodeIndex(ref channel, column, place));
        }

        value = _outcome == Outcome.New
            ? CodeUnknown(ref channel, column, value, form)
            : CodeByDistance(ref channel, column, known, place, Use.Distance);
        if (Channel<TSide>.Writes)
        {
            _places.Note(column.Seed, known.Count, value);
        }

        known.Add(value);
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private long CodeUnknown(ref Channel<TSide> channel, Column column, long value, int form)
    {
        if (form == Value.TextForm)
        {
            form = column.Form >= 0 && column.Plan.IsUniform ? column.Form : CodeForm(ref channel, column, Value.Form(value));
        }

        return form >= Value.FirstNumberForm && !column.Plan.Shares
            ? CodeNumber(ref channel, column, value, form)
            : CodeShareable(ref channel, column, value, form);
    }

    private int CodeForm(ref Channel<TSide> channel, Column column, int form)
    {
        if (column.Form >= 0 && channel.Flag(form == column.Form, column.Seed + Use.SameForm + (uint)(column.Form & 7)))
        {
            return column.Form;
        }

        form = channel.Tree(form, Numbers.BitLength(_forms.Length - 1), Use.Form, Numbers.Hash(column.Seed, column.Form));
        return column.Form = form < _forms.Length && form is not (Value.TemplateForm or Value.PieceForm)
            ? form
            : throw Failure.Corrupt("a field has no form");
    }

    [MethodImpl(Hot.Loop)]
    private long CodeShareable(ref Channel<TSide> channel, Column column, long value, int form)
    {
        bool isNumber = form >= Value.FirstNumberForm;
        int kind = SharedList.Of(form, _forms[form]);
        Growing<long> list = _shared[kind];
        int place = Channel<TSide>.Writes ? _places.FindShared(list, value) : 0;
        value = list.Count > 0 && Tree(ref channel, column, place >= 0 ? 1 : 0, 1, Use.IsShared + (uint)kind) != 0
            ? CodeByDistance(ref channel, column, list, place, Use.SharedDistance)
            : isNumber ? CodeNumber(ref channel, column, value, form) : Value.Of(form, _counts[form]++);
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
    private long CodeNumber(ref Channel<TSide> channel, Column column, long value, int form)
    {
        long start = 0, number = Value.Number(value), unit = column.Plan.Unit;
        if (column.Base.Rule != Rule.None)
        {
            long basis = column.Base.Predict(column, _associations, out _);
            start = Value.NumberIn(form, Value.IsNumber(basis) ? basis : column.LastNumber, _forms);
        }

        if (unit > 1)
        {
            (start, number) = (start / unit, number / unit);
        }

        value = Value.Of(form, (start + CodeDifference(ref channel, column, number - start)) * unit);
        column.Base.Learn(value, _associations);
        return column.LastNumber = value;
    }
}
