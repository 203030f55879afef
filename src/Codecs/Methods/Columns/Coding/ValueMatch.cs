using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Follows an earlier place where the same templates and strings came in a row, and predicts the value that came next there.
/// Numbers are predicted too, but one that differs does not end the match, so stamps and counters do not hide a repeat.
/// </summary>
internal sealed class ValueMatch : IDisposable
{
    // How many templates and strings each of the three hashes covers.
    private const int LongOrder = 6;
    private const int MiddleOrder = 3;
    private const int ShortOrder = 1;

    /// <summary>How many values of any kind a fourth hash covers, which finds lines that recur with their numbers.</summary>
    private const int ExactOrder = 8;

    /// <summary>What has matched for so long is in the table already. Not noting it again costs no size.</summary>
    private const int SettledRun = 16;

    private const int LongestRun = 63;

    private readonly PooledArray<long> _pooledHistory;
    private readonly PooledArray<int> _pooledPlaces;

    /// <summary>The values so far, behind an entry that predicts nothing. Only those that were written are ever read.</summary>
    private readonly long[] _history;

    /// <summary>By hash, the place after the last values that had it, or 0.</summary>
    private readonly int[] _places;
    private readonly int _last;
    private readonly int _shift;
    private ulong _exactHash;
    private ulong _longHash;
    private ulong _middleHash;
    private int _count = 1;
    private int _place;
    private int _run;

    /// <summary>Whether each of the latest values was missed, a bit each.</summary>
    private uint _misses;

    /// <param name="values">How many values it will be given.</param>
    public ValueMatch(int values)
    {
        int bits = Numbers.TableBits(values, 6, 15);
        (_pooledHistory, _pooledPlaces) = (new(values + 1), new(1 << bits));
        (_history, _places, _last, _shift) = (_pooledHistory.Array, _pooledPlaces.Array, values, 64 - bits);
        _history[0] = Value.None;
        _pooledPlaces.Span.Clear();
    }

    public long Prediction => _history[_place];

    /// <summary>Below 16: twice the bit length of the run of templates and strings that matched, plus 1 after a miss.</summary>
    public uint State
    {
        [MethodImpl(Hot.Inline)]
        get => (2 * (uint)Numbers.BitLength(_run)) + (_misses & 1);
    }

    public bool IsFull => _count > _last;

    [MethodImpl(Hot.Inline)]
    public void Add(long value, bool wasPredicted, uint seed)
    {
        if (IsFull)
        {
            throw Failure.Corrupt("there are more values than announced");
        }

        _history[_count++] = value;
        _place += _place > 0 ? 1 : 0;
        _misses = (_misses << 1) | (wasPredicted ? 0u : 1);
        _exactHash = (_exactHash << (64 / ExactOrder)) + (ulong)(value + Value.Number(value));
        if (Value.Form(value) < Value.FirstNumberForm)
        {
            AddKey(value, wasPredicted, seed);
        }
    }

    public void Dispose()
    {
        _pooledHistory.Dispose();
        _pooledPlaces.Dispose();
    }

    [MethodImpl(Hot.Loop)]
    private void AddKey(long value, bool wasPredicted, uint seed)
    {
        // Each hash forgets a key by shifting it out.
        ulong key = Numbers.Hash(seed, value);
        _longHash = (_longHash << ((64 / LongOrder) + 1)) + key;
        _middleHash = (_middleHash << ((64 / MiddleOrder) + 1)) + key;
        ref int longPlace = ref PlaceOf(_longHash), middlePlace = ref PlaceOf(_middleHash), shortPlace = ref PlaceOf(key);
        int run = wasPredicted ? _run + 1 : 0;
        bool isTemplate = Value.Form(value) == Value.TemplateForm;
        bool isLong = run >= LongOrder || Adopt(longPlace, LongOrder, value, ref run);
        if (run < MiddleOrder && !Adopt(middlePlace, MiddleOrder, value, ref run)
            && run < ShortOrder && !Adopt(shortPlace, ShortOrder, value, ref run) && isTemplate)
        {
            // The fields of another template would predict nothing.
            _place = 0;
        }

        if (isTemplate && (_misses & ((1 << ExactOrder) - 1)) != 0)
        {
            SeekExact(ref run);
        }

        // The hashes share a table, so this place is noted only after all have been read: it has no value yet.
        if (run < SettledRun)
        {
            longPlace = _count;
        }

        if (!isLong)
        {
            middlePlace = shortPlace = _count;
        }

        _run = Math.Min(run, LongestRun);
    }

    /// <summary>Where this template or the field before it was missed, moves to a place whose numbers agree too.</summary>
    [MethodImpl(Hot.Inline)]
    private void SeekExact(ref int run)
    {
        ref int place = ref PlaceOf(_exactHash);
        if ((_misses & 3) != 0 && place > ExactOrder && _history[place - 2] == _history[_count - 2]
            && _history.AsSpan(place - ExactOrder, ExactOrder).SequenceEqual(_history.AsSpan(_count - ExactOrder, ExactOrder)))
        {
            (_place, run) = (place, Math.Max(run, LongOrder));
        }

        place = _count;
    }

    [MethodImpl(Hot.Inline)]
    private ref int PlaceOf(ulong hash) => ref _places[(int)((hash * Numbers.GoldenRatio) >> _shift)];

    [MethodImpl(Hot.Inline)]
    private bool Adopt(int place, int order, long value, ref int run)
    {
        if (place == 0 || _history[place - 1] != value)
        {
            return false;
        }

        (_place, run) = (place, order);
        return true;
    }
}
