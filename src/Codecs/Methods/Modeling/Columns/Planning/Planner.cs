using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Chooses each column's plan by estimating, on a sample, what the choices would cost.</summary>
internal sealed class Planner : IDisposable
{
    /// <summary>A column with fewer values gets the usual plan.</summary>
    private const int LeastValues = 12;

    /// <summary>About what it takes to name a predictor in the header.</summary>
    private const int PredictorCost = 12 * Cost.Bit;

    private const int TextCost = 40 * Cost.Bit;
    private const int Lengths = 65;

    private readonly Survey _survey;
    private readonly Sample _sample;
    private readonly Form[] _forms;
    private readonly bool[] _lends;

    // For each sampled value: what it costs as a new one and when no guess hits, and how it would be coded.
    private readonly int[] _newCosts;
    private readonly int[] _missCosts;
    private readonly Fate[] _fates;
    private readonly byte[] _lengths;
    private readonly bool[] _skipped;
    private readonly PooledArray<Tally> _tallies = new(4 * Sample.MaxCount);
    private readonly PooledArray<ushort> _counts = new(8 * Sample.MaxCount);

    private Planner(Segment segment)
    {
        int capacity = Math.Min(Sample.MaxCount, segment.Values.Count);
        _survey = new(segment);
        (_sample, _forms, _lends) = (new(segment, _survey), [.. segment.Forms], new bool[segment.InnerColumns.Count]);
        (_newCosts, _missCosts, _fates) = (new int[capacity], new int[capacity], new Fate[capacity]);
        (_lengths, _skipped) = (new byte[capacity], new bool[capacity]);
    }

    private enum Fate : byte
    {
        FirstHit,
        SecondHit,
        Recalled,
        New,
    }

    public static Plan[] Choose(Segment segment)
    {
        using Planner planner = new(segment);
        Plan[] plans = new Plan[segment.InnerColumns.Count];
        for (int column = 0; column < plans.Length; column++)
        {
            bool isConstant = planner._survey[column].Changes == 1;
            bool isUsual = isConstant || planner._survey.PositionsOf(column).Length < LeastValues || planner._survey[column].Changes < 4;
            plans[column] = isUsual ? Plan.Usual(column, isConstant) : planner.Choose(column);
            (plans[column].Inner, plans[column].Text) = (segment.InnerColumns[column], segment.Spelling.OwnLength(column));
        }

        for (int column = 0; column < plans.Length; column++)
        {
            plans[column].Shares |= planner._lends[column];
        }

        return plans;
    }

    public void Dispose()
    {
        _survey.Dispose();
        _sample.Dispose();
        _tallies.Dispose();
        _counts.Dispose();
    }

    private Plan Choose(int column)
    {
        _sample.Take(column);
        Plan plan = new() { Unit = Math.Max(1, _survey[column].Unit) };

        // Each choice depends on the others. It starts as if the last value were the one guess.
        _fates.AsSpan(0, _sample.Count).Fill(Fate.New);
        MarkHits(0, Fate.FirstHit);
        ChooseBase(plan);
        ChooseRecall(plan);
        _fates.AsSpan(0, _sample.Count).Fill(Fate.New);
        plan.FirstGuess = ChooseGuess(Fate.FirstHit);
        plan.SecondGuess = plan.FirstGuess.Rule == Rule.None ? default : ChooseGuess(Fate.SecondHit);
        ChooseBase(plan);
        ChooseSharing(plan);
        ChooseRecall(plan);
        ChooseWindow(plan);
        plan.Context = ChooseContext(plan.Recall);
        return plan;
    }

    [MethodImpl(Hot.Loop)]
    private void MarkHits(int predictor, Fate fate)
    {
        ReadOnlySpan<long> values = _sample.Values, guesses = _sample[predictor];
        for (int index = 0; index < values.Length; index++)
        {
            _fates[index] = _fates[index] == Fate.New && values[index] == guesses[index] ? fate : _fates[index];
        }
    }

    /// <summary>Leaves the length of each value's difference, and its cost as a new value.</summary>
    [MethodImpl(Hot.Loop)]
    private void ChooseBase(Plan plan)
    {
        Span<int> counts = stackalloc int[Lengths], missed = stackalloc int[_sample.Count];
        ReadOnlySpan<long> values = _sample.Values;
        int total = 0, best = -1, least = int.MaxValue, unit = Numbers.BitLength(plan.Unit) - 1;
        for (int index = 0; index < values.Length; index++)
        {
            missed[total] = index;
            total += _fates[index] >= Fate.Recalled && Value.IsNumber(values[index]) ? 1 : 0;
        }

        int stride = 1 + (total / 256), taken = (total + stride - 1) / stride;
        for (int predictor = -1; predictor < _sample.Predictors.Count && total > 0; predictor++)
        {
            counts.Clear();
            int negatives = 0;
            ReadOnlySpan<long> bases = predictor < 0 ? default : _sample[predictor], previous = _sample[0];
            for (int index = 0; index < total; index += stride)
            {
                long difference = Difference(values, bases, previous, missed[index]);
                counts[Numbers.BitLength(Numbers.Magnitude(difference) >> unit)]++;
                negatives += difference < 0 ? 1 : 0;
            }

            int cost = Cost.OfLengths(counts, taken) + Cost.OfFlags(negatives, taken - counts[0]) + (predictor > 0 ? PredictorCost + taken : 0);
            (best, least) = cost < least ? (predictor, cost) : (best, least);
        }

        plan.Base = best < 0 ? default : _sample.Predictors[best];
        PriceNewValues(best, unit, total);
    }

    [MethodImpl(Hot.Loop)]
    private void PriceNewValues(int predictor, int unit, int total)
    {
        Span<int> counts = stackalloc int[Lengths];
        ReadOnlySpan<long> values = _sample.Values, bases = predictor < 0 ? default : _sample[predictor], previous = _sample[0];
        int negatives = 0;
        for (int index = 0; index < values.Length; index++)
        {
            long difference = Value.IsNumber(values[index]) ? Difference(values, bases, previous, index) : 0;
            _lengths[index] = (byte)Numbers.BitLength(Numbers.Magnitude(difference) >> unit);
            counts[_lengths[index]] += Value.IsNumber(values[index]) ? 1 : 0;
            negatives += difference < 0 ? 1 : 0;
        }

        int sign = Cost.OfFlags(negatives, values.Length - counts[0]) / Math.Max(1, values.Length - counts[0]), all = Cost.Log(values.Length);
        for (int index = 0; index < values.Length; index++)
        {
            int length = _lengths[index];
            _newCosts[index] = !Value.IsNumber(values[index]) ? TextCost
                : all - Cost.Log(counts[length]) + (length == 0 ? 0 : sign + ((length - 1) * Cost.Bit));
        }
    }

    [MethodImpl(Hot.Inline)]
    private long Difference(ReadOnlySpan<long> values, ReadOnlySpan<long> bases, ReadOnlySpan<long> previous, int index)
    {
        long value = values[index], basis = bases.IsEmpty ? Value.None : Value.IsNumber(bases[index]) ? bases[index] : previous[index];
        return Value.Number(value) - (Value.Form(basis) == Value.Form(value) ? Value.Number(basis) : Value.Rescale(basis, Value.Form(value), _forms));
    }

    [MethodImpl(Hot.Loop)]
    private void ChooseSharing(Plan plan)
    {
        ReadOnlySpan<long> values = _sample.Values;
        int gain = 0, borrowed = 0, total = 0;
        for (int pass = 0; pass < 2 && (pass == 0 || plan.Shares); pass++)
        {
            for (int index = 0; index < values.Length; index++)
            {
                Survey.Echo echo = _survey.Echoes[_sample.Positions[index]];
                int cost = (echo.Bits + 2) * Cost.Bit;
                total += _fates[index] == Fate.New ? 1 : 0;
                if (_fates[index] == Fate.New && echo.Column != 0 && Value.IsNumber(values[index]) && SharedList.IsWide(values[index]))
                {
                    (gain, borrowed) = (gain + _newCosts[index] - cost, borrowed + 1);
                    _lends[echo.Column] |= pass == 1;
                    _newCosts[index] = pass == 1 ? cost : _newCosts[index];
                }
            }

            plan.Shares |= gain > Cost.OfFlags(borrowed, total) + PredictorCost;
        }
    }

    /// <summary>Leaves the cost of each value that no guess hits, and marks those that are recalled.</summary>
    [MethodImpl(Hot.Loop)]
    private void ChooseRecall(Plan plan)
    {
        ReadOnlySpan<long> values = _sample.Values;
        Span<Tally> tallies = _tallies.Span[..(1 << Numbers.TableBits(2 * values.Length - 1, 4, 14))];
        Span<int> distances = stackalloc int[Lengths];
        tallies.Clear();
        int misses = 0, recalls = 0, asNew = 0, byIndex = 0, texts = 0;
        for (int index = 0; index < values.Length; index++)
        {
            ref Tally tally = ref Find(tallies, values[index]);
            _skipped[index] = tally.Count == 0;
            _missCosts[index] = Cost.Log(index + 1) - Cost.Log(Math.Max(1, tally.All++));
            if (_fates[index] < Fate.Recalled)
            {
                continue;
            }

            if (tally.Count > 0)
            {
                (recalls, asNew) = (recalls + 1, asNew + _newCosts[index]);
                byIndex += Cost.Log(4L * misses) - Cost.Log((4L * tally.Count) - 1);
                distances[Numbers.BitLength(misses - tally.Clock)]++;
            }

            texts += Value.IsNumber(values[index]) ? 0 : 1;
            (tally.Count, tally.Clock) = (tally.Count + 1, ++misses);
        }

        int byDistance = Cost.OfLengths(distances, recalls), flags = Cost.OfFlags(recalls, misses);
        plan.Recall = texts * 4 < misses && asNew <= Math.Min(byIndex, byDistance) + flags + (recalls * 4) ? Recall.None
            : byIndex * 15 < byDistance * 16 ? Recall.ByIndex : Recall.ByDistance;
        int flag = flags / Math.Max(1, misses), average = byDistance / Math.Max(1, recalls);
        for (int index = 0; index < values.Length; index++)
        {
            bool isRecalled = plan.Recall != Recall.None && !_skipped[index];
            _missCosts[index] = !isRecalled ? _newCosts[index] : flag + (plan.Recall == Recall.ByIndex ? _missCosts[index] : Math.Min(average, _missCosts[index]));
            _fates[index] = _fates[index] < Fate.Recalled ? _fates[index] : isRecalled ? Fate.Recalled : Fate.New;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ref Tally Find(Span<Tally> tallies, long value)
    {
        // A value that finds its entry taken evicts the other, which only blurs an estimate.
        ref Tally tally = ref tallies[(int)Numbers.Hash(0, value) & (tallies.Length - 1)];
        if (tally.Value != value)
        {
            tally = new() { Value = value };
        }

        return ref tally;
    }

    [MethodImpl(Hot.Loop)]
    private Predictor ChooseGuess(Fate fate)
    {
        ReadOnlySpan<long> values = _sample.Values;
        Span<int> open = stackalloc int[values.Length];
        int best = -1, most = int.MinValue, count = 0;
        for (int index = 0; index < values.Length; index++)
        {
            open[count] = index;
            count += _fates[index] == Fate.New ? 1 : 0;
        }

        for (int predictor = 0; predictor < _sample.Predictors.Count; predictor++)
        {
            ReadOnlySpan<long> guesses = _sample[predictor];
            int hits = 0, tries = 0, gain = predictor == 0 ? 0 : -PredictorCost;
            foreach (int index in open[..count])
            {
                int hit = guesses[index] == values[index] ? 1 : 0;
                (hits, tries, gain) = (hits + hit, tries + (guesses[index] != Value.None ? 1 : 0), gain + (-hit & _missCosts[index]));
            }

            // The flags have contexts, and a miss rules a value out, so they cost less than their entropy.
            gain += (hits * 2) - (Cost.OfFlags(hits, tries) * 12 / 16);
            (best, most) = gain > most && hits * 32 > count ? (predictor, gain) : (best, most);
        }

        if (most <= 0)
        {
            return default;
        }

        MarkHits(best, fate);
        return _sample.Predictors[best];
    }

    /// <summary>Finds the fewest decisions that tell the lengths of most differences.</summary>
    [MethodImpl(Hot.Loop)]
    private void ChooseWindow(Plan plan)
    {
        Span<int> below = stackalloc int[(2 * Lengths) + 1];
        for (int index = 0; index < _sample.Count; index++)
        {
            below[_lengths[index] + 1] += _fates[index] == Fate.New && Value.IsNumber(_sample.Values[index]) ? 1 : 0;
        }

        for (int length = 1; length < below.Length; length++)
        {
            below[length] += below[length - 1];
        }

        int total = below[^1], least = int.MaxValue;
        for (int depth = 1; depth <= Plan.MaxDepth; depth++)
        {
            for (int floor = 0; floor < Lengths - 1; floor++)
            {
                int cost = (depth * total) + (10 * (total - below[floor + (1 << depth) - 1] + below[floor]));
                (plan.Depth, plan.Floor, least) = cost < least ? (depth, floor, cost) : (plan.Depth, plan.Floor, least);
            }
        }
    }

    /// <summary>Finds the source whose value says most about how each value is coded.</summary>
    [MethodImpl(Hot.Loop)]
    private int ChooseContext(Recall recall)
    {
        Span<uint> symbols = stackalloc uint[_sample.Count];
        Span<int> shares = stackalloc int[_sample.Count];
        Span<ushort> counts = _counts.Span[..(1 << Numbers.TableBits(4 * symbols.Length - 1, 6, 15))];
        int mask = counts.Length - 1, best = 0, least = 0;
        counts.Clear();
        for (int index = 0; index < symbols.Length; index++)
        {
            long detail = _fates[index] == Fate.New ? _lengths[index] : _fates[index] == Fate.Recalled && recall == Recall.ByIndex ? _sample.Values[index] : 0;
            symbols[index] = Numbers.Hash((uint)_fates[index] + 1, detail);
            shares[index] = ((++counts[(int)symbols[index] & mask] << 10) / (index + 2)) + 1;
            least += Cost.Log(1 << 10) - Cost.Log(shares[index]) - 2;
        }

        for (int predictor = 0; predictor < _sample.Predictors.Count; predictor++)
        {
            if (_sample.Predictors[predictor].Rule != Rule.Copy)
            {
                continue;
            }

            counts.Clear();
            ReadOnlySpan<long> contexts = _sample[predictor];
            int cost = PredictorCost;
            for (int index = 0; index < symbols.Length; index++)
            {
                uint context = Numbers.Hash(0, contexts[index]);
                cost += Cost.Log((counts[(int)context & mask]++ + 4) << 8) - Cost.Log((counts[(int)(context + symbols[index]) & mask]++ << 8) + shares[index]);
            }

            (best, least) = cost < least ? (_sample.Predictors[predictor].Source, cost) : (best, least);
        }

        return best;
    }

    private struct Tally
    {
        public long Value;
        public int All;
        public int Count;
        public int Clock;
    }
}
