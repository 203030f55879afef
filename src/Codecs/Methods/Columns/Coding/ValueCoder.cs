using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Codes a column's next value as the first of these that fits: what its first predictor, the match model or its second
/// predictor says, an entry of its dictionary, or else a value that is new to it.
/// </summary>
internal sealed class ValueCoder<TSide> : IDisposable
    where TSide : struct
{
    /// <summary>After eight first hits in a row, and with the match model agreeing, a cheaper decision does as well.</summary>
    private const uint SteadyMask = 0xFFFF;

    /// <summary>The credit that the match model earns with a hit. A miss costs 1.</summary>
    private const int MatchReward = 16;

    private readonly Growing<LookupEntry> _lookups;
    private readonly MissCoder<TSide> _misses;

    /// <summary>How the last value that was coded, in any column, was coded.</summary>
    private Outcome _outcome;

    public ValueCoder(Form[] forms, Sizes sizes)
    {
        _lookups = new Growing<LookupEntry>().Zeroed(1 << sizes.LookupBits);
        _misses = new(forms, _lookups, sizes.Values);
    }

    private enum Candidate : uint
    {
        First,
        Match,
        Second,
    }

    /// <summary>Codes a value. If it is a new string, template or piece, the caller goes on to define it.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="column">The column.</param>
    /// <param name="site">The seed of the column's place in the template.</param>
    /// <param name="match">The match model of the values that this one is among.</param>
    /// <param name="value">The value, for the encoder.</param>
    /// <param name="form">The form of all the column's values if it holds templates or pieces, else that of text.</param>
    [MethodImpl(Hot.Loop)]
    public long Code(ref Channel<TSide> channel, Column column, uint site, ValueMatch match, long value, int form)
    {
        long first = column.First.Predict(column, _lookups, out int confidence), matched = match.Prediction;
        bool isSteady = first == matched && (column.Outcomes & SteadyMask) == 0;
        if (first != Value.None && (isSteady
            ? ConfirmSteady(ref channel, column, value == first, confidence)
            : Confirm(ref channel, column, site, match, value == first, KindOf(Candidate.First, first == matched), confidence)))
        {
            (value, _outcome) = (first, Outcome.FirstHit);
        }
        else
        {
            value = CodeAfterMiss(ref channel, column, site, match, value, form, first);
        }

        column.First.Learn(value, _lookups);
        column.Add(value, _outcome, value == matched);
        match.Add(value, value == matched, column.Seed);
        return value;
    }

    public void Dispose()
    {
        _misses.Dispose();
        _lookups.Dispose();
    }

    /// <summary>
    /// A number near the column's last is hit by chance, and asking for it only splits its probability between two codes. So it
    /// earns credit by its distance, or by being the fourth hit in a row.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static int RewardFor(Column column, long value) => Value.IsNumber(value)
        ? (int)Math.Min(MatchReward, Numbers.Magnitude(Value.Number(value) - Value.Number(column.Last)) >> 4)
            + ((column.MatchMisses & 7) == 0 ? 2 : 0)
        : MatchReward;

    /// <summary>Which candidate is asked about, and whether the match model and a predictor agree on it.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint KindOf(Candidate candidate, bool isAgreed) => (2 * (uint)candidate) + (isAgreed ? 1u : 0);

    [MethodImpl(Hot.Inline)]
    private bool ConfirmSteady(ref Channel<TSide> channel, Column column, bool isHit, int confidence) =>
        channel.Bit(isHit ? 1 : 0, column.Seed + Offset.Steady + (uint)_outcome, Offset.Steady + (uint)confidence) != 0;

    [MethodImpl(Hot.Inline)]
    private bool Confirm(
        ref Channel<TSide> channel, Column column, uint site, ValueMatch match, bool isHit, uint kind, int confidence)
    {
        // Each is a number below 64, put together from the facts that it names.
        uint lastOutcome = column.Outcomes & 3, hitFourBefore = (column.Outcomes & 0x3FC) == 0 ? 1u : 0;
        uint history = (uint)confidence + (4 * lastOutcome) + (16 * hitFourBefore) + (32 * ((uint)_outcome >> 1));
        uint missedLast = column.MatchMisses & 1, missedThreeBefore = (column.MatchMisses & 14) == 0 ? 0u : 1;
        uint trust = match.State + (16 * missedLast) + (32 * missedThreeBefore);
        return channel.Bit(
            isHit ? 1 : 0,
            column.Seed + Offset.HitByHistory + (64 * kind) + history,
            (column.Plan.IsDefault ? 0 : column.Seed) + Offset.HitByMatch + (64 * kind) + trust,
            site + Offset.HitByHistory + (4 * kind) + (uint)_outcome) != 0;
    }

    [MethodImpl(Hot.Loop)]
    private long CodeAfterMiss(
        ref Channel<TSide> channel, Column column, uint site, ValueMatch match, long value, int form, long first)
    {
        long second = column.Second.Predict(column, _lookups, out int confidence), matched = match.Prediction;
        bool isMatchOpen = matched != Value.None && matched != first, asksMatch = isMatchOpen && column.MatchCredit > 0;
        bool isAgreed = second == matched;
        if (asksMatch
            && Confirm(ref channel, column, site, match, value == matched, KindOf(Candidate.Match, isAgreed), confidence))
        {
            (value, _outcome) = (matched, Outcome.SecondHit);
        }
        else if (second != Value.None && second != first && !(asksMatch && isAgreed)
            && Confirm(ref channel, column, site, match, value == second, KindOf(Candidate.Second, isAgreed), confidence))
        {
            (value, _outcome) = (second, Outcome.SecondHit);
        }
        else
        {
            value = _misses.Code(ref channel, column, site, value, form, first == Value.None, ref _outcome);
        }

        if (isMatchOpen)
        {
            int change = value == matched ? RewardFor(column, value) : -1;
            column.MatchCredit = Math.Clamp(column.MatchCredit + change, 0, Column.MaxMatchCredit);
        }

        column.Second.Learn(value, _lookups);
        return value;
    }
}
