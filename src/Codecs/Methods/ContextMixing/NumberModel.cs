using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Reads numbers as they pass, and says how the digits so far compare with what their place leads one to expect. Digits that a
/// point or a colon joins make one number, so decimals, times and addresses all count.
/// </summary>
internal sealed unsafe class NumberModel
{
    /// <summary>Twice a number of this many digits fits a long with room to spare.</summary>
    private const int MaxDigits = 17;
    private const int BitsPerDigit = 850;
    private const uint Unknown = 1000;

    private readonly int _shift;
    private readonly Series* _table;
    private readonly long* _powers;
    private readonly int* _recentSteps;
    private Series* _series;
    private uint _key, _signs;
    private long _value, _forecast;
    private int _digits, _joints, _width;
    private bool _leadingZero, _afterDigit, _known;

    public NumberModel(Arena arena, int length)
    {
        int bits = TableBits(length, -4, 13);
        _shift = 32 - bits;
        _series = _table = arena.Zeroed<Series>(1 << bits);
        _recentSteps = arena.Zeroed<int>(Series.Lags);
        _powers = arena.Uninitialized<long>(MaxDigits + 1);
        for (long index = 0, power = 1; index <= MaxDigits; index++, power *= 10)
        {
            _powers[index] = power;
        }
    }

    /// <summary>The place, and how many digits have come.</summary>
    public uint Key => Hash(_key, (uint)_digits);

    /// <summary>Whether each of the last three numbers fell, stayed or rose.</summary>
    public uint Signs => _signs & 63;

    public uint Hits => (uint)_series->Hits & 7;

    public uint ForecastScale => Scale(_series->Error, _width);

    public uint LastScale => Scale(_series->Spread, _series->Width) + (64 * (uint)(_series->Trend >> 6));

    /// <summary>The forecast's next digit, or <see cref="BytePredictor.None"/>.</summary>
    public int Expected
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            int left = _width - _digits;
            return !_known || left <= 0 || AtJoint(left) ? BytePredictor.None : '0' + (int)(_forecast / _powers[left - 1] % 10);
        }
    }

    public uint ForecastGap(int fineness) => Gap(_forecast, _width, fineness);

    public uint LastGap(int fineness) => Gap(_series->Value, _series->Width, fineness);

    [MethodImpl(Hot.Inline)]
    public void Append(byte value, uint place)
    {
        if (Layout.IsDigit(value))
        {
            AppendDigit(value - '0');
        }
        else if (_afterDigit && value is (byte)'.' or (byte)':')
        {
            _joints |= 1;
            _afterDigit = false;
        }
        else
        {
            Restart(value, place);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AppendDigit(int digit)
    {
        _afterDigit = true;
        if (_digits < MaxDigits)
        {
            _leadingZero = _digits == 0 ? digit == 0 : _leadingZero;
            (_value, _digits, _joints) = ((10 * _value) + digit, _digits + 1, _joints << 1);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Restart(byte value, uint place)
    {
        if (_digits > 0)
        {
            Learn();
            (_value, _digits, _joints, _afterDigit) = (0, 0, 0, false);
        }

        _key = Layout.IsLetter(value) ? Hash(place, value) : place;
        _series = _table + (_key >> _shift);

        // A number seldom follows a small letter, and most bytes are small letters: they are spared the look-up.
        _known = (uint)(value - 'a') >= 26 && _series->Key == _key && _series->Width != 0;
        if (_known)
        {
            _forecast = _series->Forecast(_recentSteps);
            _width = _series->LeastWidth;
            while (_width < MaxDigits && _forecast >= _powers[_width])
            {
                _width++;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Learn()
    {
        Series* series = _series;
        if (series->Key != _key)
        {
            *series = new() { Key = _key };
        }

        int step = series->Width == 0 ? 0 : series->Learn(_value, _recentSteps);
        Series.Push(_recentSteps, Series.Lags, step);
        _signs = (_signs << 2) | (uint)(Math.Sign(step) + 1);
        (series->Value, series->Width, series->Joints) = (_value, _digits, _joints);

        // A joint follows a digit, so both widths are from 1 to MaxDigits.
        series->LeastWidth = _leadingZero ? _digits : BitOperations.Log2((uint)_joints) + 1;
    }

    /// <summary>How a usual error compares with the unit of the next digit, in bits.</summary>
    [MethodImpl(Hot.Inline)]
    private uint Scale(int error, int width) =>
        _known ? (uint)Math.Clamp((error - ((width - _digits - 1) * BitsPerDigit)) >> 8, -5, 7) : Unknown;

    [MethodImpl(Hot.Inline)]
    private bool AtJoint(int left) => _afterDigit && ((_series->Joints >> left) & 1) != 0;

    /// <summary>
    /// The next digit that would lead to the target, in steps of 1 / fineness, or how far beyond 0 to 9 that is.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private uint Gap(long target, int width, int fineness)
    {
        int left = width - _digits;
        if (!_known || left <= 0 || AtJoint(left))
        {
            return Unknown + (!_known ? 0u : left > 0 ? 1u : (left == 0 ? 2u : 3u) + (_value == target ? 2u : 0));
        }

        long gap = (target - (_value * _powers[left])) * fineness / _powers[left - 1], over = gap - (10 * fineness);
        gap = gap < 0 ? -1 - Magnitude(-gap) : over > 0 ? (10 * fineness) + Magnitude(over) : gap;
        return (uint)gap + (left == 1 ? 256u : 0);
    }

    [MethodImpl(Hot.Inline)]
    private static int Magnitude(long value) => Math.Min(BitOperations.Log2((ulong)value), 6);
}
