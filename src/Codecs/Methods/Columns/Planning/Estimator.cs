using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Planning;

/// <summary>Chooses the plan for one column after another, by estimating on a sample what the choices would cost.</summary>
/// <param name="sample">The sample, which is taken anew for each column.</param>
/// <param name="forms">The segment's forms.</param>
internal sealed class Estimator(Sample sample, Form[] forms)
{
    /// <summary>About what it takes to name a predictor in the header.</summary>
    private const int PredictorCost = 12 * CodeLength.Bit;

    // Time is charged for as if it were size: for a prediction, its table, a dictionary, and a miss that a hit spares.
    private const int PredictionTime = 3;
    private const int TableTime = 4;
    private const int DictionaryTime = 10;
    private const int MissTime = 12;

    private const int TextCost = 40 * CodeLength.Bit;
    private const int Lengths = 65;

    /// <summary>So many deltas tell the bases apart.</summary>
    private const int BaseTrials = 48;

    // For each sampled value: how it would be coded, the length of its delta, its cost as a new value,
    // its cost when no prediction hits, and whether the column has it in its dictionary.
    private readonly Outcome[] _outcomes = new Outcome[sample.Capacity];
    private readonly byte[] _lengths = new byte[sample.Capacity];
    private readonly int[] _newCosts = new int[sample.Capacity];
    private readonly int[] _missCosts = new int[sample.Capacity];
    private readonly bool[] _known = new bool[sample.Capacity];

    private readonly int[] _selected = new int[sample.Capacity];
    private readonly Tally[] _tallies = new Tally[TalliesFor(sample.Capacity)];

    /// <summary>Fills in a plan that has its unit, and marks the columns whose numbers it would share.</summary>
    public void Complete(Plan plan, ReadOnlySpan<Survey.Repeat> repeats, bool[] isSource)
    {
        // Each choice depends on the others. It starts as if the last value were the one prediction and the one base.
        _outcomes.AsSpan(0, sample.Count).Fill(Outcome.New);
        MarkHits(0, Outcome.FirstHit);
        ChooseBase(plan, 1);
        ChooseDictionary(plan);
        _outcomes.AsSpan(0, sample.Count).Fill(Outcome.New);
        plan.First = ChoosePredictor(Outcome.FirstHit);
        plan.Second = plan.First.Rule == Rule.None ? default : ChoosePredictor(Outcome.SecondHit);
        ChooseBase(plan, sample.Predictors.Count);
        ChooseSharing(plan, repeats, isSource);
        ChooseDictionary(plan);
        ChooseWindow(plan);
    }

    private static int TalliesFor(int values) => 1 << Numbers.TableBits((2 * values) - 1, 4, 12);

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<int> SelectMisses(bool onlyNumbers)
    {
        ReadOnlySpan<long> values = sample.Values;
        int count = 0;
        for (int index = 0; index < values.Length; index++)
        {
            _selected[count] = index;
            count += (_outcomes[index] >= Outcome.InDictionary) & (!onlyNumbers | Value.IsNumber(values[index])) ? 1 : 0;
        }

        return _selected.AsSpan(0, count);
    }

    private void MarkHits(int predictor, Outcome outcome)
    {
        ReadOnlySpan<long> values = sample.Values, predictions = sample[predictor];
        for (int index = 0; index < values.Length; index++)
        {
            int hit = (_outcomes[index] == Outcome.New) & (values[index] == predictions[index]) ? 1 : 0;
            _outcomes[index] -= (byte)(hit * (Outcome.New - outcome));
        }
    }

    /// <summary>Leaves the length of each value's delta, and its cost as a new value.</summary>
    [MethodImpl(Hot.Loop)]
    private void ChooseBase(Plan plan, int predictors)
    {
        Span<int> counts = stackalloc int[Lengths];
        ReadOnlySpan<int> misses = SelectMisses(onlyNumbers: true);
        ReadOnlySpan<long> values = sample.Values, previous = sample[0];
        int best = -1, least = int.MaxValue, unitBits = Numbers.BitLength(plan.Unit) - 1;
        int stride = 1 + (misses.Length / BaseTrials), trials = (misses.Length + stride - 1) / stride;
        for (int predictor = -1; predictor < predictors && trials > 0; predictor++)
        {
            counts.Clear();
            int negatives = 0;
            ReadOnlySpan<long> bases = predictor < 0 ? default : sample[predictor];
            for (int index = 0; index < misses.Length; index += stride)
            {
                long delta = Delta(values, bases, previous, misses[index]);
                counts[Numbers.BitLength(Numbers.Magnitude(delta) >> unitBits)]++;
                negatives += delta < 0 ? 1 : 0;
            }

            // The best of many on few trials is partly luck, so the plain choices get a quarter of a bit a value.
            int cost = CodeLength.OfLengths(counts, trials) + CodeLength.OfFlags(negatives, trials - counts[0])
                + (predictor > 0 ? (PredictorCost / stride) + (trials * CodeLength.Bit / 4) : 0);
            (best, least) = cost < least ? (predictor, cost) : (best, least);
        }

        plan.Base = best < 0 ? default : sample.Predictors[best];
        PriceNewValues(best < 0 ? default : sample[best], unitBits);
    }

    [MethodImpl(Hot.Loop)]
    private void PriceNewValues(ReadOnlySpan<long> bases, int unitBits)
    {
        Span<int> counts = stackalloc int[Lengths];
        ReadOnlySpan<long> values = sample.Values, previous = sample[0];
        int negatives = 0;
        for (int index = 0; index < values.Length; index++)
        {
            long delta = Value.IsNumber(values[index]) ? Delta(values, bases, previous, index) : 0;
            _lengths[index] = (byte)Numbers.BitLength(Numbers.Magnitude(delta) >> unitBits);
            counts[_lengths[index]] += Value.IsNumber(values[index]) ? 1 : 0;
            negatives += delta < 0 ? 1 : 0;
        }

        int signed = values.Length - counts[0], sign = CodeLength.OfFlags(negatives, signed) / Math.Max(1, signed);
        for (int index = 0, all = CodeLength.Log(values.Length); index < values.Length; index++)
        {
            int length = _lengths[index];
            _newCosts[index] = Value.IsNumber(values[index])
                ? all - CodeLength.Log(counts[length]) + Math.Max(0, sign + ((length - 1) * CodeLength.Bit))
                : TextCost;
        }
    }

    [MethodImpl(Hot.Inline)]
    private long Delta(ReadOnlySpan<long> values, ReadOnlySpan<long> bases, ReadOnlySpan<long> previous, int index) =>
        Value.Number(values[index]) - (bases.IsEmpty
            ? 0
            : Value.NumberIn(Value.Form(values[index]), Value.IsNumber(bases[index]) ? bases[index] : previous[index], forms));

    private void ChooseSharing(Plan plan, ReadOnlySpan<Survey.Repeat> repeats, bool[] isSource)
    {
        ReadOnlySpan<int> misses = SelectMisses(onlyNumbers: true), positions = sample.Positions;
        int gain = 0, shared = 0;
        foreach (int index in misses)
        {
            if (repeats[positions[index]] is { Column: > 0 } repeat)
            {
                gain += _newCosts[index] - repeat.Cost;
                _selected[shared++] = index;
            }
        }

        plan.Shares = gain > CodeLength.OfFlags(shared, misses.Length) + PredictorCost;
        foreach (int index in _selected.AsSpan(0, plan.Shares ? shared : 0))
        {
            isSource[repeats[positions[index]].Column] = true;
            _newCosts[index] = repeats[positions[index]].Cost;
        }
    }

    /// <summary>Leaves the cost of each value that no prediction hits, and marks those that are in the dictionary.</summary>
    [MethodImpl(Hot.Loop)]
    private void ChooseDictionary(Plan plan)
    {
        ReadOnlySpan<long> values = sample.Values;
        Span<Tally> tallies = _tallies.AsSpan(0, TalliesFor(values.Length));
        Span<int> distances = stackalloc int[Lengths];
        tallies.Clear();
        int misses = 0, entries = 0, texts = 0, asNew = 0, byIndex = 0;
        for (int index = 0; index < values.Length; index++)
        {
            // A value that finds its entry taken evicts the other, which only blurs an estimate.
            ref Tally tally = ref tallies[(int)Numbers.Hash(0, values[index]) & (tallies.Length - 1)];
            tally = tally.Value == values[index] ? tally : new() { Value = values[index] };
            (_known[index], _missCosts[index]) = (tally.Misses > 0, CodeLength.Log(index + 1) - CodeLength.Log(tally.Count++));
            if (_outcomes[index] >= Outcome.InDictionary)
            {
                if (tally.Misses > 0)
                {
                    (entries, asNew) = (entries + 1, asNew + _newCosts[index]);
                    byIndex += CodeLength.Log(4L * misses) - CodeLength.Log((4L * tally.Misses) - 1);
                    distances[Numbers.BitLength(misses - tally.Clock)]++;
                }

                texts += Value.IsNumber(values[index]) ? 0 : 1;
                (tally.Misses, tally.Clock) = (tally.Misses + 1, ++misses);
            }
        }

        int byRecency = CodeLength.OfLengths(distances, entries), flags = CodeLength.OfFlags(entries, misses);
        bool pays = 4 * texts >= misses || Math.Min(byIndex, byRecency) + flags + (misses * DictionaryTime) < asNew;
        plan.Dictionary = !pays ? DictionaryKind.None
            : byIndex * 15 < byRecency * 16 ? DictionaryKind.ByIndex
            : DictionaryKind.ByRecency;
        int mostForEntry = plan.Dictionary == DictionaryKind.ByIndex ? TextCost : byRecency / Math.Max(1, entries);
        PriceMisses(pays, flags / Math.Max(1, misses), mostForEntry);
    }

    [MethodImpl(Hot.Inline)]
    private void PriceMisses(bool hasDictionary, int flagCost, int mostForEntry)
    {
        for (int index = 0; index < sample.Count; index++)
        {
            bool isEntry = hasDictionary && _known[index];
            _missCosts[index] = isEntry ? flagCost + Math.Min(mostForEntry, _missCosts[index]) : _newCosts[index];
            _outcomes[index] = _outcomes[index] < Outcome.InDictionary ? _outcomes[index]
                : isEntry ? Outcome.InDictionary : Outcome.New;
        }
    }

    [MethodImpl(Hot.Loop)]
    private Predictor ChoosePredictor(Outcome outcome)
    {
        ReadOnlySpan<long> values = sample.Values;
        ReadOnlySpan<int> misses = SelectMisses(onlyNumbers: false), costs = _missCosts;
        int best = -1, most = 0;
        for (int predictor = 0; predictor < sample.Predictors.Count && misses.Length > 2; predictor++)
        {
            ReadOnlySpan<long> predictions = sample[predictor];
            int hits = 0, tries = 0, gain = predictor == 0 ? 0 : -PredictorCost;
            foreach (int index in misses)
            {
                int hit = predictions[index] == values[index] ? 1 : 0;
                (hits, gain) = (hits + hit, gain + (-hit & costs[index]));
                tries += predictions[index] != Value.None ? 1 : 0;
            }

            // The flags have contexts, so they cost a little less than their entropy.
            gain += (hits * MissTime) - (tries * PredictionTime) - (CodeLength.OfFlags(hits, tries) * 15 / 16);
            gain -= sample.Predictors[predictor].Rule == Rule.Copy ? 0 : misses.Length * TableTime;
            (best, most) = gain > most && hits * 32 > misses.Length ? (predictor, gain) : (best, most);
        }

        if (best < 0)
        {
            return default;
        }

        MarkHits(best, outcome);
        return sample.Predictors[best];
    }

    /// <summary>Finds the fewest decisions that tell the lengths of most deltas.</summary>
    private void ChooseWindow(Plan plan)
    {
        const int EscapeDecisions = 10;
        Span<int> below = stackalloc int[2 * Lengths];
        foreach (int index in SelectMisses(onlyNumbers: true))
        {
            below[_lengths[index] + 1] += _outcomes[index] == Outcome.New ? 1 : 0;
        }

        for (int length = 1; length < below.Length; length++)
        {
            below[length] += below[length - 1];
        }

        int total = below[^1], least = int.MaxValue;
        for (int depth = 1; depth <= Numbers.LengthBits && depth * total < least; depth++)
        {
            for (int floor = 0; floor == 0 || below[floor] < total; floor++)
            {
                int cost = (depth * total) + (EscapeDecisions * (total - below[floor + (1 << depth) - 1] + below[floor]));
                (plan.Depth, plan.Floor, least) = cost < least ? (depth, floor, cost) : (plan.Depth, plan.Floor, least);
            }
        }
    }

    private struct Tally
    {
        public long Value;
        public int Count;
        public int Misses;

        /// <summary>How many misses there had been at its last.</summary>
        public int Clock;
    }
}
