using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>
/// Codes a column's next value as the first of these that fits: one of two guesses, a value that the column has held,
/// one that any column has held, a new one.
/// </summary>
internal sealed class ValueCoder<TSide> : IDisposable
    where TSide : struct
{
    private const int FirstHit = 0;
    private const int SecondHit = 1;
    private const int Recalled = 2;
    private const int New = 3;

    private readonly Form[] _forms;
    private readonly PooledArray<Association> _associations;
    private readonly int _mask;

    /// <summary>For each form, how many strings, templates or pieces there are.</summary>
    private readonly int[] _counts = new int[Value.FirstNumberForm];
    private readonly Growing<long>[] _shared = [new(), new(), new(), new(), new()];
    private readonly Places _places;

    /// <summary>How the latest values of all columns were coded, two bits each.</summary>
    private uint _outcomes;

    public ValueCoder(Form[] forms, Sizes sizes)
    {
        (_forms, _mask) = (forms, (1 << sizes.AssociationBits) - 1);
        _associations = new(1 << sizes.AssociationBits);
        _associations.Span.Clear();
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
        long guess = Value.None;
        int confidence = 0, outcome = FirstHit;
        if (column.FirstGuess.Rule != Rule.None)
        {
            guess = column.FirstGuess.Predict(column, _associations.Array, _mask, out confidence);
        }

        value = guess != Value.None && Confirm(ref channel, column, value == guess, confidence, 0)
            ? guess
            : CodeAfterMiss(ref channel, column, value, form, guess, out outcome);
        column.FirstGuess.Learn(value, _associations.Array, _mask);
        column.Outcomes = (column.Outcomes << 2) | (uint)outcome;
        _outcomes = (_outcomes << 2) | (uint)outcome;
        (column.BeforeLast, column.Last) = (column.Last, value);
        if (column.Ring is { } ring)
        {
            ring[column.RingPosition++ & Predictor.MaxPeriod] = Value.Number(value);
        }

        return value;
    }

    public void Dispose()
    {
        _associations.Dispose();
        _places.Dispose();
        Array.ForEach(_shared, list => list.Dispose());
    }

    [MethodImpl(Hot.Inline)]
    private static uint Narrow(Column column, uint use) => Numbers.Hash(column.Seed + use, column.Context?.Last ?? 0);

    [MethodImpl(Hot.Inline)]
    private static long Recall(Growing<long> list, long index) =>
        (ulong)index < (ulong)list.Count ? list[(int)index] : throw Failure.Corrupt("a value is recalled that never was");

    [MethodImpl(Hot.Inline)]
    private static int Tree(ref Channel<TSide> channel, Column column, int symbol, int bits, uint use) => column.IsNarrow
        ? channel.Tree(symbol, bits, column.BroadSeed + use, Narrow(column, use))
        : channel.Tree(symbol, bits, column.Seed + use);

    [MethodImpl(Hot.Inline)]
    private bool Confirm(ref Channel<TSide> channel, Column column, bool hit, int confidence, uint use)
    {
        uint detail = (uint)confidence + ((_outcomes & 2) << 1), history = ((column.Outcomes & 3) << 3) + ((column.Outcomes & 0x3FC) == 0 ? 32u : 0);
        return column.IsNarrow
            ? channel.Flag(hit, column.BroadSeed + use + history + detail, Narrow(column, use) + detail)
            : channel.Bit(hit ? 1 : 0, column.Seed + use + history + detail) != 0;
    }

    [MethodImpl(Hot.Loop)]
    private long CodeAfterMiss(ref Channel<TSide> channel, Column column, long value, int form, long first, out int outcome)
    {
        long guess = Value.None;
        int confidence = 0;
        if (column.SecondGuess.Rule != Rule.None)
        {
            guess = column.SecondGuess.Predict(column, _associations.Array, _mask, out confidence);
        }

        if (guess != Value.None && guess != first && Confirm(ref channel, column, value == guess, confidence, 64))
        {
            (value, outcome) = (guess, SecondHit);
        }
        else if (column.Plan.Recall == Columnar.Recall.None)
        {
            (value, outcome) = (CodeUnknown(ref channel, column, value, form), New);
        }
        else
        {
            value = CodeRecallable(ref channel, column, value, form, first, out outcome);
        }

        column.SecondGuess.Learn(value, _associations.Array, _mask);
        column.IsSettled = column.Plan.IsConstant;
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private long CodeRecallable(ref Channel<TSide> channel, Column column, long value, int form, long guess, out int outcome)
    {
        Growing<long> known = column.Known;
        int count = known.Count, place = Channel<TSide>.Writes ? _places.Find(column.Seed, known, value) : 0;
        uint detail = 128 + (_outcomes & 3) + ((column.Outcomes & 3) << 2) + (guess == Value.None ? 16u : 0);
        outcome = count > 0 && channel.Flag(place >= 0, column.Seed + detail) ? Recalled : New;
        if (outcome == Recalled && column.Plan.Recall == Columnar.Recall.ByIndex)
        {
            return Recall(known, CodeIndex(ref channel, column, place));
        }

        value = outcome == New
            ? CodeUnknown(ref channel, column, value, form)
            : Recall(known, count - 1 - CodeDistance(ref channel, column, count - 1 - place, 160));
        if (Channel<TSide>.Writes)
        {
            _places.Note(column.Seed, count, value);
        }

        known.Add(value);
        return value;
    }

    /// <summary>Codes the bit length of index + 1 from the longest down, so that a decision keeps its meaning as the list grows.</summary>
    [MethodImpl(Hot.Loop)]
    private static long CodeIndex(ref Channel<TSide> channel, Column column, int index)
    {
        int bits = Numbers.BitLength(column.Known.Count) - 1;
        uint broad = column.Seed + 512, narrow = Narrow(column, 512);
        while (bits > 0 && (column.IsNarrow
            ? channel.Bit((index + 1) >> bits, broad + (uint)bits, narrow + (uint)bits)
            : channel.Bit((index + 1) >> bits, broad + (uint)bits)) == 0)
        {
            bits--;
        }

        return (1 << bits) - 1 + Tree(ref channel, column, index + 1, bits, 540 + (1u << bits));
    }

    [MethodImpl(Hot.Loop)]
    private static long CodeDistance(ref Channel<TSide> channel, Column column, int distance, uint use)
    {
        const int Escape = 15;
        int length = Numbers.BitLength(distance), coded = Tree(ref channel, column, Math.Min(length, Escape), 4, use);
        length = coded < Escape ? coded : Escape + channel.Tree(length - Escape, 4, column.Seed + use + 16);
        return channel.LowerBits(distance, length, length <= 4 ? 3 : 0, column.Seed + use);
    }

    [MethodImpl(Hot.Loop)]
    private long CodeUnknown(ref Channel<TSide> channel, Column column, long value, int form)
    {
        if (form == Value.TextForm)
        {
            bool isSame = column.Form >= 0 && channel.Bit(Value.Form(value) == column.Form ? 1 : 0, column.Seed + 224 + (uint)(column.Form & 7)) != 0;
            form = column.Form = isSame ? column.Form : CodeForm(ref channel, column, value);
        }

        bool isNumber = form >= Value.FirstNumberForm;
        if (isNumber && !column.Plan.Shares)
        {
            return CodeNumber(ref channel, column, value, form);
        }

        int kind = SharedList.Of(form, _forms[form]);
        Growing<long> list = _shared[kind];
        int count = list.Count, place = Channel<TSide>.Writes ? _places.FindShared(list, value) : 0;
        value = count > 0 && channel.Flag(place >= 0, column.BroadSeed + 232 + (uint)kind, column.Seed + 232 + (uint)kind)
            ? Recall(list, count - 1 - CodeDistance(ref channel, column, count - 1 - place, 192))
            : isNumber ? CodeNumber(ref channel, column, value, form) : Value.Of(form, _counts[form]++);
        if (!isNumber || SharedList.IsWide(value))
        {
            if (Channel<TSide>.Writes)
            {
                _places.NoteShared(count, value);
            }

            list.Add(value);
        }

        return value;
    }

    [MethodImpl(Hot.Loop)]
    private int CodeForm(ref Channel<TSide> channel, Column column, long value)
    {
        int form = channel.Tree(Value.Form(value), Numbers.BitLength(_forms.Length - 1), 0, Numbers.Hash(column.Seed + 4, column.Form));
        return form < _forms.Length && form is not (Value.TemplateForm or Value.PieceForm) ? form : throw Failure.Corrupt("a field has no form");
    }

    [MethodImpl(Hot.Loop)]
    private long CodeNumber(ref Channel<TSide> channel, Column column, long value, int form)
    {
        Plan plan = column.Plan;
        long start = 0, number = Value.Number(value);
        if (column.Base.Rule != Rule.None)
        {
            long basis = column.Base.Predict(column, _associations.Array, _mask, out _);
            basis = Value.IsNumber(basis) ? basis : column.LastNumber;
            start = Value.Form(basis) == form ? Value.Number(basis) : Value.Rescale(basis, form, _forms);
        }

        if (plan.Unit > 1)
        {
            (start, number) = (start / plan.Unit, number / plan.Unit);
        }

        value = Value.Of(form, (start + CodeDifference(ref channel, column, number - start)) * plan.Unit);
        column.Base.Learn(value, _associations.Array, _mask);
        column.LastNumber = value;
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private long CodeDifference(ref Channel<TSide> channel, Column column, long difference)
    {
        Plan plan = column.Plan;
        long magnitude = Numbers.Magnitude(difference);
        int length = Numbers.BitLength(magnitude), escape = (1 << plan.Depth) - 1;
        int coded = (int)Math.Min((uint)(length - plan.Floor), (uint)escape);
        coded = Tree(ref channel, column, coded, plan.Depth, 256);
        length = coded < escape ? coded + plan.Floor : channel.Tree(length, Plan.MaxDepth, column.Seed + 320);
        magnitude = channel.LowerBits(magnitude, length, length <= 5 ? 5 : 1, column.Seed + 8);
        int sign = magnitude == 0 ? 0 : channel.Bit(difference < 0 ? 1 : 0, column.Seed + 384 + (2 * (uint)length) + (uint)column.Signs);
        (column.Signs, column.Length) = (sign, length);
        return (magnitude ^ -sign) + sign;
    }
}
