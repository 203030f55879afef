namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// The bytes that stand for fields in a shape, which is a line with its fields taken out.
/// The scanner makes a field of any such byte in the input, so a shape is never ambiguous.
/// </summary>
internal static class Mark
{
    public const byte Number = 1;
    public const byte Clock = 2;
    public const byte Address = 3;
    public const byte Text = 4;
    public const byte Cell = 5;

    /// <summary>Whether the scanner had to read the field to recognise it, and so has its value.</summary>
    public static bool IsCompound(int value) => value is Clock or Address;

    public static bool Is(int value) => value is >= Number and <= Cell;
}
