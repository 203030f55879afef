using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>
/// Reads a column's next value, which is the first of these that fits: one of two guesses, a value that the column has held,
/// one that any column has held, a new one.
/// </summary>
internal sealed class ValueReader : IDisposable
{
    // Strings, templates and pieces each have the shared list of their form. These two follow.
    private const int SharedAddresses = Value.FirstNumberForm, SharedNumbers = SharedAddresses + 1;

    /// <summary>A smaller number is not worth a place in a shared list.</summary>
    private const int LeastSharedNumber = 256;

    private readonly Form[] _forms;
    private readonly PooledList<Association> _associations = new();
    private readonly PooledList<long>[] _shared = [new(), new(), new(), new(), new()];

    /// <summary>For each of their forms, how many strings, templates and pieces there are.</summary>
    private readonly int[] _counts = new int[Value.FirstNumberForm];

    /// <summary>How the last value, in any column, was coded.</summary>
    private Outcome _outcome;

    public ValueReader(Form[] forms, Sizes sizes)
    {
        _forms = forms;
        _associations.Zeroed(1 << sizes.AssociationBits);
    }

    /// <summary>Reads a value. If it is a new string, template or piece, the caller goes on to read its definition.</summary>
    /// <param name="decisions">The segment's decisions.</param>
    /// <param name="column">The column.</param>
    /// <param name="form">The form of all the column's values if it holds templates or pieces, else that of text.</param>
    [MethodImpl(Hot.Loop)]
    public long Read(ref Decisions decisions, Column column, int form)
    {
        long value = column.FirstGuess.Predict(column, _associations, out int confidence);
        if (value != Value.None && Confirms(ref decisions, column, confidence, Use.FirstGuess))
        {
            _outcome = Outcome.FirstHit;
        }
        else
        {
            value = ReadAfterMiss(ref decisions, column, form, firstGuess: value);
        }

        column.FirstGuess.Learn(value, _associations);
        column.Add(value, _outcome);
        return value;
    }

    public void Dispose()
    {
        _associations.Dispose();
        Array.ForEach(_shared, list => list.Dispose());
    }

    [MethodImpl(Hot.Inline)]
    private static long Fetch(PooledList<long> list, long index) =>
        (ulong)index < (ulong)list.Count ? list[(int)index] : throw Failure.Corrupt("a value is recalled that never was");

    /// <summary>Columns on the default plan have few values each, so they lean on counters that they all share.</summary>
    [MethodImpl(Hot.Inline)]
    private static int ReadSymbol(ref Decisions decisions, Column column, int bits, uint use) =>
        column.HasDefaultPlan ? decisions.Tree(bits, use, column.Seed + use) : decisions.Tree(bits, column.Seed + use);

    /// <summary>Reads an index in as many bits as the list's last has, and returns the value there.</summary>
    [MethodImpl(Hot.Inline)]
    private static long ReadByIndex(ref Decisions decisions, Column column)
    {
        int bits = Numbers.BitLength(column.Known.Count - 1);
        return Fetch(column.Known, decisions.LowerBits(bits + 1, Decisions.MaxTreeBits, column.Seed + Use.Index) - (1 << bits));
    }

    /// <summary>Reads a distance from the end of a list, and returns the value there.</summary>
    [MethodImpl(Hot.Loop)]
    private static long ReadByDistance(ref Decisions decisions, Column column, PooledList<long> list, uint use)
    {
        const int Bits = 4, Escape = (1 << Bits) - 1;
        int length = ReadSymbol(ref decisions, column, Bits, use);
        length += length == Escape ? decisions.Tree(Bits, column.Seed + use + (1 << Bits)) : 0;
        return Fetch(list, list.Count - 1 - decisions.LowerBits(length, modelled: length <= 4 ? 3 : 0, column.Seed + use));
    }

    [MethodImpl(Hot.Inline)]
    private static long ReadDelta(ref Decisions decisions, Column column)
    {
        Plan plan = column.Plan;
        int symbol = ReadSymbol(ref decisions, column, plan.Depth, Use.Length), escape = (1 << plan.Depth) - 1;
        int length = symbol < escape ? symbol + plan.Floor : decisions.Tree(Decisions.LengthBits, column.Seed + Use.RareLength);
        long magnitude = decisions.LowerBits(length, modelled: length <= 3 ? 2 : 0, column.Seed + Use.Length);
        column.Sign = magnitude == 0 ? 0 : decisions.Bit(column.Seed + Use.Sign + (uint)((2 * length) + column.Sign));
        return (magnitude ^ -column.Sign) + column.Sign;
    }

    [MethodImpl(Hot.Inline)]
    private bool Confirms(ref Decisions decisions, Column column, int confidence, uint use)
    {
        const uint FourOutcomesBeforeLast = 0x3FC;
        uint context = use + (uint)confidence + (((uint)_outcome & 2) << 1);
        uint history = ((column.Outcomes & 3) << 3) + ((column.Outcomes & FourOutcomesBeforeLast) == 0 ? 32u : 0);

        // A tree of one bit adds 1 to its contexts. It keeps the rarer case out of the caller's loop.
        return column.HasDefaultPlan
            ? decisions.Tree(1, context + history - 1, column.Seed + context - 1) != 0
            : decisions.Bit(column.Seed + context + history) != 0;
    }

    [MethodImpl(Hot.Loop)]
    private long ReadAfterMiss(ref Decisions decisions, Column column, int form, long firstGuess)
    {
        long value = column.SecondGuess.Predict(column, _associations, out int confidence);
        if (value != Value.None && value != firstGuess && Confirms(ref decisions, column, confidence, Use.SecondGuess))
        {
            _outcome = Outcome.SecondHit;
        }
        else if (column.Plan.Recall == Recall.None)
        {
            (value, _outcome) = (ReadUnknown(ref decisions, column, form), Outcome.New);
        }
        else
        {
            value = ReadRecallable(ref decisions, column, form, firstGuess);
        }

        column.SecondGuess.Learn(value, _associations);
        column.IsSettled = column.Plan.IsConstant;
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private long ReadRecallable(ref Decisions decisions, Column column, int form, long firstGuess)
    {
        uint context = column.Seed + Use.IsRecalled + (uint)_outcome + ((column.Outcomes & 3) << 2)
            + (firstGuess == Value.None ? 16u : 0);
        _outcome = column.Known.Count > 0 && decisions.Flag(context) ? Outcome.Recalled : Outcome.New;
        if (_outcome == Outcome.Recalled && column.Plan.Recall == Recall.ByIndex)
        {
            return ReadByIndex(ref decisions, column);
        }

        long value = _outcome == Outcome.New
            ? ReadUnknown(ref decisions, column, form)
            : ReadByDistance(ref decisions, column, column.Known, Use.Distance);
        column.Known.Add(value);
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private long ReadUnknown(ref Decisions decisions, Column column, int form)
    {
        if (form == Value.TextForm)
        {
            form = column.Form >= 0 && column.Plan.IsUniform ? column.Form : ReadForm(ref decisions, column);
        }

        return form >= Value.FirstNumberForm && !column.Plan.Shares
            ? ReadNumber(ref decisions, column, form)
            : ReadShareable(ref decisions, column, form);
    }

    private int ReadForm(ref Decisions decisions, Column column)
    {
        if (column.Form >= 0 && decisions.Flag(column.Seed + Use.SameForm + (uint)(column.Form & 7)))
        {
            return column.Form;
        }

        int form = decisions.Tree(Numbers.BitLength(_forms.Length - 1), Use.Form, Numbers.Hash(column.Seed, column.Form));
        return column.Form = form < _forms.Length && form is not (Value.TemplateForm or Value.PieceForm)
            ? form
            : throw Failure.Corrupt("a field has no form");
    }

    [MethodImpl(Hot.Loop)]
    private long ReadShareable(ref Decisions decisions, Column column, int form)
    {
        bool isNumber = form >= Value.FirstNumberForm;
        int kind = !isNumber ? form : _forms[form].Kind == FormKind.Address ? SharedAddresses : SharedNumbers;
        PooledList<long> list = _shared[kind];
        long value = list.Count > 0 && ReadSymbol(ref decisions, column, 1, Use.IsShared + (uint)kind) != 0
            ? ReadByDistance(ref decisions, column, list, Use.SharedDistance)
            : isNumber ? ReadNumber(ref decisions, column, form) : Value.Of(form, _counts[form]++);
        if (!isNumber || Numbers.Magnitude(Value.Number(value)) >= LeastSharedNumber)
        {
            list.Add(value);
        }

        return value;
    }

    [MethodImpl(Hot.Loop)]
    private long ReadNumber(ref Decisions decisions, Column column, int form)
    {
        long start = 0, unit = column.Plan.Unit;
        if (column.Base.Rule != Rule.None)
        {
            long basis = column.Base.Predict(column, _associations, out _);
            start = Value.NumberIn(form, Value.IsNumber(basis) ? basis : column.LastNumber, _forms);
        }

        long value = Value.Of(form, ((unit > 1 ? start / unit : start) + ReadDelta(ref decisions, column)) * unit);
        column.Base.Learn(value, _associations);
        return column.LastNumber = value;
    }
}
