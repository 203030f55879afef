using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Times;

/// <summary>
/// The start of a line, as far as its stamp rests on it, with any digits for the seconds. A line that fits has a stamp of the
/// same kind in the same minute, as most lines of a log do, and that takes a tenth of the time to see that reading it would.
/// </summary>
internal sealed class MinutePattern
{
    /// <summary>A whole number of vectors on any CPU.</summary>
    private const int Capacity = 64;

    /// <summary>A byte fits where it exceeds the least by at most the range.</summary>
    private readonly byte[] _least = new byte[Capacity], _range = new byte[Capacity];
    private bool _isSet;

    /// <summary>Whether the line at the start of <paramref name="text"/> fits.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Fits(ReadOnlySpan<byte> text)
    {
        bool fits = _isSet && text.Length >= Capacity;
        for (int start = 0; fits && start < Capacity; start += Vector<byte>.Count)
        {
            fits = Vector.LessThanOrEqualAll(Load(text, start) - Load(_least, start), Load(_range, start));
        }

        return fits;
    }

    /// <summary>Takes the line at the start of <paramref name="text"/> as the pattern, if its stamp allows that.</summary>
    [MethodImpl(Hot.Loop)]
    public void Set(ReadOnlySpan<byte> text, Stamp stamp)
    {
        // A stamp rests on nothing beyond the word that follows it, or the second one where it may yet find its year.
        int end = stamp.Place == default ? Capacity : EndOfWord(text, stamp.Place.End);
        end = stamp.Form == DateForm.NoYear && end < text.Length && text[end] == ' ' ? EndOfWord(text, end) : end;
        if (end >= Math.Min(Capacity, text.Length))
        {
            return;
        }

        text[..(end + 1)].CopyTo(_least);
        _range.AsSpan(0, end + 1).Clear();
        _range.AsSpan(end + 1).Fill(byte.MaxValue);
        for (int place = stamp.Place.SecondsStart; place < stamp.Place.SecondsEnd; place++)
        {
            if (StampText.IsDigit(text[place]))
            {
                (_least[place], _range[place]) = ((byte)'0', (byte)(place == stamp.Place.SecondsStart ? 5 : 9));
            }
        }

        _isSet = true;
    }

    /// <summary>The place of the first byte, after at most one blank, that neither a zone nor AM or PM could hold.</summary>
    private static int EndOfWord(ReadOnlySpan<byte> text, int position)
    {
        StampText word = new(text[..Math.Min(text.Length, Capacity)], position);
        word.Take(' ');
        while (StampText.IsLetter(word[0]) || StampText.IsDigit(word[0])
            || word[0] is '+' or '-' or ':' or '.' or ',' or > '\x7F')
        {
            word.Position++;
        }

        return word.Position;
    }

    // The text has been checked to be as long as the arrays, and the callers stay within those.
    [MethodImpl(Hot.Inline)]
    private static Vector<byte> Load(ReadOnlySpan<byte> bytes, int position) =>
        Unsafe.ReadUnaligned<Vector<byte>>(ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), position));
}
