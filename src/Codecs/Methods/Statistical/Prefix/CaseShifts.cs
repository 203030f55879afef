using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Statistical.Prefix;

/// <summary>
/// Writes ASCII letters in lower case, with a mark before each one whose case differs from that of the letter before it.
/// The text starts in upper case.
/// </summary>
internal static class CaseShifts
{
    /// <summary>No capital is left in shifted text, so one of them can be the mark.</summary>
    public const byte Mark = (byte)'A';

    private const int CaseBit = 'a' - 'A';

    public static bool IsUpper(int value) => (uint)(value - 'A') < 26;

    public static byte ToUpper(byte value) => (byte)(value ^ (value & CaseBit & LetterMask(value)));

    /// <summary>The weights with each capital's added to its small letter's.</summary>
    public static int[] Fold(int[] weights)
    {
        int[] folded = [.. weights];
        for (int capital = 'A'; capital <= 'Z'; capital++)
        {
            folded[capital + CaseBit] += folded[capital];
            folded[capital] = 0;
        }

        return folded;
    }

    /// <summary>How many marks the text needs.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Count(ReadOnlySpan<byte> text)
    {
        int marks = 0, state = 0;
        foreach (byte value in text)
        {
            int change = (value ^ state) & CaseBit & LetterMask(value);
            state ^= change;
            marks += change >> 5;
        }

        return marks;
    }

    /// <summary>Writes the shifted text to room for twice the text, and returns its length.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Insert(ReadOnlySpan<byte> text, Span<byte> shifted)
    {
        int length = 0, state = 0;
        foreach (byte value in text)
        {
            int letter = CaseBit & LetterMask(value), change = (value ^ state) & letter;
            state ^= change;
            shifted[length] = Mark;
            length += change >> 5;
            shifted[length++] = (byte)(value | letter);
        }

        return length;
    }

    /// <summary>Turns shifted text back in place, and returns its length.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Remove(Span<byte> text)
    {
        int length = 0, upper = CaseBit;
        foreach (byte value in text)
        {
            int isMark = ((value ^ Mark) - 1) >> 31;
            upper ^= CaseBit & isMark;
            text[length] = (byte)(value ^ (upper & LetterMask(value)));
            length += 1 + isMark;
        }

        return length;
    }

    // All ones for a letter and zero otherwise. Masks stand in for branches that no predictor could learn.
    [MethodImpl(Hot.Inline)]
    private static int LetterMask(byte value) => ((byte)((value | CaseBit) - 'a') - 26) >> 31;
}
