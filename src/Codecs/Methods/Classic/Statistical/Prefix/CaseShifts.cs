using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Writes ASCII letters in lower case, with a mark before each one whose case differs from that of the letter before it.
/// The text starts in upper case.
/// </summary>
internal static class CaseShifts
{
    /// <summary>No capital is left in shifted text, so one of them can be the mark.</summary>
    public const byte Mark = (byte)'A';

    /// <summary>The bit that a small letter has and its capital lacks.</summary>
    public const int CaseBit = 'a' - 'A';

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
    public static int Count(ReadOnlySpan<byte> text, bool portable)
    {
        (int read, int marks, int lower) = portable ? default : VectorCaseShifts.Count(text);
        foreach (byte value in text[read..])
        {
            int change = (value ^ lower) & CaseBit & LetterMask(value);
            lower ^= change;
            marks += change >> 5;
        }

        return marks;
    }

    /// <summary>Writes the shifted text to room for twice the text, and returns its length.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Insert(ReadOnlySpan<byte> text, Span<byte> shifted, bool portable)
    {
        (int read, int length, int lower) = portable ? default : VectorCaseShifts.Insert(text, shifted);
        foreach (byte value in text[read..])
        {
            int letter = CaseBit & LetterMask(value), change = (value ^ lower) & letter;
            lower ^= change;
            shifted[length] = Mark;
            length += change >> 5;
            shifted[length++] = (byte)(value | letter);
        }

        return length;
    }

    /// <summary>Turns untrusted shifted text back, and returns its length, or -1 if the room is too small.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Remove(ReadOnlySpan<byte> shifted, Span<byte> text, bool portable)
    {
        (int read, int length, int lower) = portable ? default : VectorCaseShifts.Remove(shifted, text);
        foreach (byte value in shifted[read..])
        {
            if (length == text.Length)
            {
                return -1;
            }

            int isMark = ((value ^ Mark) - 1) >> 31;
            lower ^= CaseBit & isMark;
            text[length] = (byte)(value ^ ((lower ^ CaseBit) & LetterMask(value)));
            length += 1 + isMark;
        }

        return length;
    }

    // All ones for a letter and zero otherwise. Masks stand in for branches that no predictor could learn.
    [MethodImpl(Hot.Inline)]
    private static int LetterMask(byte value) => ((byte)((value | CaseBit) - 'a') - 26) >> 31;
}
