using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace TextCompression.Codecs.Primitives;

/// <summary>Finds CRLF, LF and CR in encoded text without decoding it.</summary>
internal static class LineBreaks
{
    /// <summary>The line breaks in the data taken by itself: every LF, and every CR that no LF follows.</summary>
    public static int Count(ReadOnlySpan<byte> data, CodeUnit unit) => unit switch
    {
        CodeUnit.Byte => Count(data, (byte)'\r', (byte)'\n'),
        CodeUnit.Utf16LE => Count<ushort>(MemoryMarshal.Cast<byte, ushort>(data), 0x0D, 0x0A),
        CodeUnit.Utf16BE => Count<ushort>(MemoryMarshal.Cast<byte, ushort>(data), 0x0D00, 0x0A00),
        CodeUnit.Utf32LE => Count<uint>(MemoryMarshal.Cast<byte, uint>(data), 0x0D, 0x0A),
        _ => Count<uint>(MemoryMarshal.Cast<byte, uint>(data), 0x0D000000, 0x0A000000),
    };

    /// <summary>
    /// Where to end a piece when more data follows: after the last LF in its last quarter, or else at its end,
    /// but never inside a unit or between CR and LF.
    /// </summary>
    public static int FindCut(ReadOnlySpan<byte> data, CodeUnit unit)
    {
        int width = unit.Width(), end = data.Length - (data.Length % width);
        for (int cut = end; cut > end - (end / 4); cut -= width)
        {
            if (unit.First(data[(cut - width)..]) == '\n')
            {
                return cut;
            }
        }

        return end > width && unit.First(data[(end - width)..]) == '\r' ? end - width : end;
    }

    [MethodImpl(Hot.Loop)]
    private static int Count<T>(ReadOnlySpan<T> units, T carriageReturn, T lineFeed)
        where T : unmanaged, IEquatable<T>
    {
        int count = 0, index = 0;
#if NET
        ref T start = ref MemoryMarshal.GetReference(units);
        (Vector128<T> returns, Vector128<T> feeds) = (Vector128.Create(carriageReturn), Vector128.Create(lineFeed));

        // The second load is one unit further on, which is why a whole vector must end before the last unit.
        for (; Vector128.IsHardwareAccelerated && index + Vector128<T>.Count < units.Length; index += Vector128<T>.Count)
        {
            Vector128<T> here = Vector128.LoadUnsafe(ref start, (nuint)index);
            Vector128<T> beforeFeed = Vector128.Equals(Vector128.LoadUnsafe(ref start, (nuint)index + 1), feeds);
            Vector128<T> breaks = Vector128.Equals(here, feeds) | Vector128.AndNot(Vector128.Equals(here, returns), beforeFeed);
            count += BitOperations.PopCount(breaks.ExtractMostSignificantBits());
        }
#endif
        for (; index < units.Length; index++)
        {
            bool endsLine = units[index].Equals(lineFeed)
                || (units[index].Equals(carriageReturn) && (index + 1 == units.Length || !units[index + 1].Equals(lineFeed)));
            count += endsLine ? 1 : 0;
        }

        return count;
    }
}
