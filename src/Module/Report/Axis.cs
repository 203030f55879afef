using System.Globalization;

namespace TextCompression.Report;

/// <summary>Maps values to coordinates, with ticks at round numbers.</summary>
internal sealed class Axis
{
    private const int MaxTicks = 8;

    private readonly double _low;
    private readonly double _high;
    private readonly double _start;
    private readonly double _end;
    private readonly bool _isLogarithmic;

    private Axis(double low, double high, double start, double end, bool isLogarithmic, IEnumerable<double> ticks)
    {
        (_low, _high, _start, _end, _isLogarithmic) = (low, high, start, end, isLogarithmic);
        Ticks = [.. ticks];
    }

    public IReadOnlyList<double> Ticks { get; }

    public static Axis FromZero(double largest, double start, double end)
    {
        double top = largest > 0 ? largest : 1;
        double step = RoundNumbers(top / 7, top * 7, 1, 2, 5).First();
        int steps = (int)Math.Ceiling(top / step);
        return new(0, steps * step, start, end, isLogarithmic: false, Enumerable.Range(0, steps + 1).Select(tick => tick * step));
    }

    /// <summary>An axis with a margin around the positive ones among the values.</summary>
    public static Axis Logarithmic(IEnumerable<double> values, double start, double end)
    {
        double[] shown = [.. values.Where(value => value > 0).DefaultIfEmpty(1)];
        double margin = Math.Max(1.15, Math.Pow(shown.Max() / shown.Min(), 0.06));
        double low = shown.Min() / margin, high = shown.Max() * margin;
        double[][] densities = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3]];
        double[] digits = Array.Find(densities, density => RoundNumbers(low, high, density).Count() <= MaxTicks) ?? [1];
        return new(low, high, start, end, isLogarithmic: true, RoundNumbers(low, high, digits));
    }

    /// <summary>Three significant digits, with k, M or G for the large.</summary>
    public static string Show(double value)
    {
        (double unit, string prefix) = value switch
        {
            >= 999.5e6 => (1e9, "G"),
            >= 999.5e3 => (1e6, "M"),
            >= 999.5 => (1e3, "k"),
            _ => (1, ""),
        };
        return (value / unit).ToString("G3", CultureInfo.InvariantCulture) + prefix;
    }

    public double Place(double value)
    {
        double share = _isLogarithmic ? Math.Log(Math.Max(value, _low) / _low) / Math.Log(_high / _low) : value / _high;
        return _start + (share * (_end - _start));
    }

    private static IEnumerable<double> RoundNumbers(double low, double high, params double[] digits)
    {
        int first = (int)Math.Floor(Math.Log10(low)), last = (int)Math.Floor(Math.Log10(high));
        return Enumerable.Range(first, last - first + 1)
            .SelectMany(_ => digits, (exponent, digit) => digit * Math.Pow(10, exponent))
            .Where(number => number >= low && number <= high);
    }
}
