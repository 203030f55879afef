using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        int start = (end - (end / 4)) / width * width, lineFeed = LastLineFeed(data[start..end], unit);
        return lineFeed >= 0 ? start + ((lineFeed + 1) * width)
            : end > width && unit.First(data[(end - width)..]) == '\r' ? end - width
            : end;
    }

    /// <summary>Its place in units, or -1.</summary>
    private static int LastLineFeed(ReadOnlySpan<byte> data, CodeUnit unit) => unit switch
    {
        CodeUnit.Byte => data.LastIndexOf((byte)'\n'),
        CodeUnit.Utf16LE => MemoryMarshal.Cast<byte, ushort>(data).LastIndexOf<ushort>(0x0A),
        CodeUnit.Utf16BE => MemoryMarshal.Cast<byte, ushort>(data).LastIndexOf<ushort>(0x0A00),
        CodeUnit.Utf32LE => MemoryMarshal.Cast<byte, uint>(data).LastIndexOf<uint>(0x0A),
        _ => MemoryMarshal.Cast<byte, uint>(data).LastIndexOf<uint>(0x0A000000),
    };

    [MethodImpl(Hot.Loop)]
    private static int Count<T>(ReadOnlySpan<T> units, T carriageReturn, T lineFeed)
        where T : unmanaged, IEquatable<T>
    {
        int count = 0, index = 0;
        ref T start = ref MemoryMarshal.GetReference(units);
        (Vector<T> returns, Vector<T> feeds) = (new(carriageReturn), new(lineFeed));

        // The second load is one unit further on, which is why a whole vector must end before the last unit.
        for (int end = units.Length - Vector<T>.Count; Vector.IsHardwareAccelerated && index < end;)
        {
            // A break is all ones, so subtracting counts it. A lane of one byte holds the count of 255 rounds.
            Vector<T> counts = Vector<T>.Zero;
            int stop = index + Math.Min(end - index, byte.MaxValue * Vector<T>.Count);
            for (; index < stop; index += Vector<T>.Count)
            {
                Vector<T> here = Load(ref start, index), beforeFeed = Vector.Equals(Load(ref start, index + 1), feeds);
                counts -= Vector.Equals(here, feeds) | Vector.AndNot(Vector.Equals(here, returns), beforeFeed);
            }

            Vector.Widen(Vector.AsVectorByte(counts), out Vector<ushort> low, out Vector<ushort> high);
            count += Vector.Dot(low + high, Vector<ushort>.One);
        }

        for (; index < units.Length; index++)
        {
            bool endsLine = units[index].Equals(lineFeed)
                || (units[index].Equals(carriageReturn) && (index + 1 == units.Length || !units[index + 1].Equals(lineFeed)));
            count += endsLine ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<T> Load<T>(ref T start, int index)
        where T : unmanaged => Unsafe.ReadUnaligned<Vector<T>>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref start, index)));
}
