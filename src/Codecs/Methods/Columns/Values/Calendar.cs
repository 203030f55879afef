using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Values;

/// <summary>Dates as days since the start of <see cref="FirstYear"/>.</summary>
internal static class Calendar
{
    public const int FirstYear = 1900;

    /// <summary>With 256 years, a date and time in microseconds still fits a value.</summary>
    public const int LastYear = 2155;

    /// <summary>The year of a date that names none. It has a 29 February.</summary>
    public const int UnnamedYear = 2000;

    public const int SecondsPerDay = 86_400;

    /// <summary>The start of <see cref="FirstYear"/> in the days that <see cref="DateTime"/> counts.</summary>
    private const int FirstDay = 693_595;

    public static ReadOnlySpan<byte> MonthNames => "JanFebMarAprMayJunJulAugSepOctNovDec"u8;

    /// <summary>The days, or -1 where there is no such date.</summary>
    [MethodImpl(Hot.Inline)]
    public static int DaysOf(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (int)(new DateTime(year, month, day).Ticks / TimeSpan.TicksPerDay) - FirstDay
            : -1;

    /// <summary>Only the low 17 bits count, so that any number is a date.</summary>
    public static DateTime DateOf(ulong days) => new((FirstDay + (long)(days & 0x1FFFF)) * TimeSpan.TicksPerDay);
}
