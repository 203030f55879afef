namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>The third byte of a .Z file, and the constants of the format.</summary>
internal static class LzcHeader
{
    public const int NarrowestCode = 9;
    public const int WidestCode = 16;
    public const int ClearCode = 256;

    /// <summary>
    /// Set by every compress since version 3.0. Without it there is no clear code, and 256 is the first phrase.
    /// </summary>
    private const int BlockMode = 0x80;

    public static CodeSpace Space(int bits) => new(ClearCode + 1, bits);

    public static byte Flags(CodeSpace space) => (byte)(BlockMode | space.Bits);

    public static bool IsValid(byte flags) => (flags & ~BlockMode) is >= NarrowestCode and <= WidestCode;

    public static CodeSpace Read(byte flags) => IsValid(flags)
        ? new(flags >= BlockMode ? ClearCode + 1 : ClearCode, flags & ~BlockMode)
        : throw Failure.Corrupt($"its header asks for codes of {flags & ~BlockMode} bits, and compress has 9 to 16");
}
