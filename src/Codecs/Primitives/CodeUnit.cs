using System.Buffers.Binary;

namespace TextCompression.Codecs.Primitives;

/// <summary>The width and byte order of the units that text is made of. A .tcz stores these numbers.</summary>
internal enum CodeUnit
{
    Byte = 0,
    Utf16LE = 1,
    Utf16BE = 2,
    Utf32LE = 3,
    Utf32BE = 4,
}

internal static class CodeUnits
{
    public static int Width(this CodeUnit unit) => unit switch
    {
        CodeUnit.Byte => 1,
        CodeUnit.Utf16LE or CodeUnit.Utf16BE => 2,
        _ => 4,
    };

    /// <summary>The code page of the Unicode encoding that has this unit.</summary>
    public static int CodePage(this CodeUnit unit) => unit switch
    {
        CodeUnit.Byte => 65001,
        CodeUnit.Utf16LE => 1200,
        CodeUnit.Utf16BE => 1201,
        CodeUnit.Utf32LE => 12000,
        _ => 12001,
    };

    /// <summary>The byte order mark of that encoding.</summary>
    public static ReadOnlySpan<byte> Mark(this CodeUnit unit) => unit switch
    {
        CodeUnit.Byte => [0xEF, 0xBB, 0xBF],
        CodeUnit.Utf16LE => [0xFF, 0xFE],
        CodeUnit.Utf16BE => [0xFE, 0xFF],
        CodeUnit.Utf32LE => [0xFF, 0xFE, 0, 0],
        _ => [0, 0, 0xFE, 0xFF],
    };

    public static CodeUnit OfCodePage(int codePage) => codePage switch
    {
        1200 => CodeUnit.Utf16LE,
        1201 => CodeUnit.Utf16BE,
        12000 => CodeUnit.Utf32LE,
        12001 => CodeUnit.Utf32BE,
        _ => CodeUnit.Byte,
    };

    /// <summary>The value of the unit that <paramref name="bytes"/> end with, or -1 where they hold none.</summary>
    public static long Last(this CodeUnit unit, ReadOnlySpan<byte> bytes) =>
        unit.First(bytes[Math.Max(0, bytes.Length - unit.Width())..]);

    /// <summary>The value of the first unit of <paramref name="bytes"/>, or -1 where they hold none.</summary>
    public static long First(this CodeUnit unit, ReadOnlySpan<byte> bytes) => bytes.Length < unit.Width() ? -1 : unit switch
    {
        CodeUnit.Byte => bytes[0],
        CodeUnit.Utf16LE => bytes[0] | (bytes[1] << 8),
        CodeUnit.Utf16BE => bytes[1] | (bytes[0] << 8),
        CodeUnit.Utf32LE => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        _ => BinaryPrimitives.ReadUInt32BigEndian(bytes),
    };
}
