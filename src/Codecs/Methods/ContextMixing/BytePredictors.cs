using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Keeps the predictors pointed at earlier text that is likely to come again, and knows which of them is most reliable.
/// </summary>
internal sealed unsafe class BytePredictors
{
    public const int LongMatch = 0, ShortMatch = 1, SameTemplate = 2, SameCell = 3, TokenRepeat = 4;
    public const int TemplateNumber = 5, CellNumber = 6;

    /// <summary>How many predictors prose has, and how many records have.</summary>
    public const int Matches = 2, Most = 7;

    private const int TokenPlaces = 5, RepeatDistances = 6;
    private const int RememberedTokens = 1024;
    private const int LongOrder = 10, ShortOrder = 4, ShortProseOrder = 6;
    private const int LongestSkip = 16;

    private readonly byte* _text;
    private readonly Layout _at;
    private readonly int _shift;
    private readonly int* _table;
    private readonly int* _tokenStarts;
    private readonly int* _reliabilities;
    private readonly byte* _expecting;
    private MatchModel _long, _short;
    private int _length, _tokens;
    private uint _tokenTemplate;

    /// <param name="arena">Where the tables live.</param>
    /// <param name="text">The block. Only the bytes that have been appended are read.</param>
    /// <param name="length">The length of the whole block.</param>
    /// <param name="layout">Where the next byte stands.</param>
    /// <param name="records">Whether the block is modelled as records.</param>
    public BytePredictors(Arena arena, byte* text, int length, Layout layout, bool records)
    {
        _text = text;
        _at = layout;
        _long = new(arena, text, TableBits(length, 0, records ? 20 : 22));
        _short = new(arena, text, TableBits(length, 0, records ? 18 : 22));
        int bits = TableBits(length, 0, 18);
        _shift = 32 - bits;
        _table = arena.Zeroed<int>(1 << bits);
        _tokenStarts = arena.Zeroed<int>(RememberedTokens);
        _reliabilities = arena.Zeroed<int>(Most * BytePredictor.TrackRecords);
        _expecting = arena.Zeroed<byte>(BytePredictor.None + 1);
        Count = records ? Most : Matches;
        All = arena.Zeroed<BytePredictor>(Most);
        TemplateNumbers = new(arena, records ? length : 0);
        CellNumbers = new(arena, records ? length : 0);
        Expect();
    }

    public int Count { get; }

    public BytePredictor* All { get; }

    public NumberModel TemplateNumbers { get; }

    public NumberModel CellNumbers { get; }

    /// <summary>The predictor whose record has most often been followed by a right byte.</summary>
    public int Best { get; private set; }

    /// <summary>How often that was, as a counter's lean, or the lowest lean if no predictor expects anything.</summary>
    public int Reliability { get; private set; }

    /// <summary>A bit for each predictor that expects this byte.</summary>
    [MethodImpl(Hot.Inline)]
    public int Expecting(int value) => _expecting[value];

    /// <summary>Moves past a byte that the layout has already seen.</summary>
    [MethodImpl(Hot.Loop)]
    public void Append(byte value)
    {
        Layout at = _at;
        _length++;
        Score(value, at.Offset == 0 ? 1 : 0);
        if (Count > Matches)
        {
            if (at.Offset == 0)
            {
                Align(All + SameTemplate, Entry(at.Template, SameTemplate), value);
                Align(All + SameCell, Entry(at.Fields.Cell, SameCell), value);
                FindTokenRepeat(All + TokenRepeat);
            }

            TemplateNumbers.Append(value, at.Template);
            CellNumbers.Append(value, at.Fields.Cell);
        }

        _long.Advance(All + LongMatch, _length, at.Order(LongOrder), LongOrder, All[LongMatch].Run <= LongOrder);
        int shortOrder = Count == Matches ? ShortProseOrder : ShortOrder;
        _short.Advance(All + ShortMatch, _length, at.Order(shortOrder), shortOrder, wanted: true);
        Expect();
    }

    [MethodImpl(Hot.Inline)]
    private int* Entry(uint key, uint kind) => _table + (Hash(key, kind) >> _shift);

    [MethodImpl(Hot.Inline)]
    private void Score(byte value, int tokenEnds)
    {
        for (BytePredictor* predictor = All, end = predictor + Count; predictor < end; predictor++)
        {
            _expecting[predictor->Expected] = 0;
            predictor->Score(value, tokenEnds);
        }
    }

    /// <summary>Every source is below the length appended: it is set so, and then grows with it.</summary>
    [MethodImpl(Hot.Loop)]
    private void Expect()
    {
        BytePredictor* predictor = All;
        predictor[TemplateNumber].Expected = TemplateNumbers.Expected;
        predictor[CellNumber].Expected = CellNumbers.Expected;
        int best = short.MinValue << 3;
        for (int index = 0; index < Count; index++, predictor++)
        {
            if (index < TemplateNumber)
            {
                predictor->Expected = predictor->Source == 0 ? BytePredictor.None : _text[predictor->Source];
            }

            _expecting[predictor->Expected] |= (byte)(1 << index);
            if (predictor->Expected != BytePredictor.None)
            {
                // The low bits name the predictor, and make the first of equals win.
                predictor->Reliability = _reliabilities + (index * BytePredictor.TrackRecords) + predictor->TrackRecord;
                int lead = (*predictor->Reliability >> 16 << 3) + 7 - index - best;
                best += lead & ~(lead >> 31);
            }
        }

        (Best, Reliability) = (Math.Min(~best & 7, Most - 1), best >> 3);
    }

    /// <summary>
    /// Follows the token that last stood at this place. At a new place, a predictor that is out of step skips to the separator.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private void Align(BytePredictor* predictor, int* entry, byte separator)
    {
        if (!_at.InPadding)
        {
            int candidate = *entry;
            *entry = _length;
            if (candidate != 0 && candidate < _length && _text[candidate - 1] == separator)
            {
                predictor->Source = candidate;
                return;
            }
        }

        if (predictor->Run == 0 && predictor->Source != 0)
        {
            int source = predictor->Source, end = Math.Min(_length, source + LongestSkip);
            while (source < end && _text[source - 1] != separator)
            {
                source++;
            }

            predictor->Source = source < _length && _text[source - 1] == separator ? source : 0;
            predictor->Misses |= 1;
        }
    }

    /// <summary>
    /// Learns how many tokens back the token at each place was last seen, and follows the one as far back from here.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private void FindTokenRepeat(BytePredictor* predictor)
    {
        if (_length - _tokenStarts[_tokens & (RememberedTokens - 1)] > 1)
        {
            int* seen = Entry(_at.Token1, TokenPlaces);
            int back = _tokens - *seen;
            if ((predictor->Misses & 2) != 0 && *seen != 0 && (uint)back < RememberedTokens)
            {
                *Entry(_tokenTemplate, RepeatDistances) = back;
            }

            *seen = _tokens++;
        }

        _tokenStarts[_tokens & (RememberedTokens - 1)] = _length;
        _tokenTemplate = _at.Template;

        // Any distance but 0 finds an earlier start, or the 0 of an entry that was never written.
        int distance = *Entry(_tokenTemplate, RepeatDistances);
        predictor->Source = distance is > 0 and < RememberedTokens
            ? _tokenStarts[(_tokens - distance) & (RememberedTokens - 1)]
            : 0;
    }
}
