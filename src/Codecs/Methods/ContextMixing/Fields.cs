using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Splits lines into fields, at the delimiter that has lately come equally often in every line, or else at blanks.
/// </summary>
internal sealed class Fields
{
    private const int Steady = 160;

    private readonly int[] _counts = new int[Delimiters.Length];
    private readonly int[] _lastCounts = new int[Delimiters.Length];
    private readonly int[] _steadiness = new int[Delimiters.Length];
    private byte _delimiter = (byte)' ';
    private bool _quoted;

    public uint Column { get; private set; }

    /// <summary>The column, and the separators that have come within it.</summary>
    public uint Cell { get; private set; }

    /// <summary>The bytes of the field so far.</summary>
    public uint Current { get; private set; }

    public uint Back1 { get; private set; }

    public uint Back2 { get; private set; }

    public uint Back3 { get; private set; }

    public uint Back4 { get; private set; }

    public uint First { get; private set; }

    private static ReadOnlySpan<byte> Delimiters => "\t,;|"u8;

    [MethodImpl(Hot.Inline)]
    public void Append(byte value) => Current = Hash(Current, value);

    /// <summary>Acts on a byte just appended that is neither a letter, a digit nor padding.</summary>
    [MethodImpl(Hot.Loop)]
    public void Separate(byte separator)
    {
        Cell = Hash(Cell, separator);
        _quoted ^= separator == '"';
        if (separator == '\n')
        {
            EndField();
            EndLine();
        }
        else if (!_quoted)
        {
            for (int index = 0; index < Delimiters.Length; index++)
            {
                _counts[index] += separator == Delimiters[index] ? 1 : 0;
            }

            if (separator == _delimiter)
            {
                EndField();
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void EndField()
    {
        First = Column == 0 ? Current : First;
        (Back4, Back3, Back2, Back1, Current) = (Back3, Back2, Back1, Current, 0);
        Cell = Hash(++Column, 0);
    }

    [MethodImpl(Hot.Loop)]
    private void EndLine()
    {
        (Column, Cell, _quoted, _delimiter) = (0, 0, false, (byte)' ');
        for (int index = Delimiters.Length - 1; index >= 0; index--)
        {
            // One comma in every line is as likely to be that of a timestamp.
            bool same = _counts[index] > (Delimiters[index] == '\t' ? 0 : 1) && _counts[index] == _lastCounts[index];
            _steadiness[index] += (same ? 32 : 0) - (_steadiness[index] >> 3);
            _delimiter = _steadiness[index] > Steady ? Delimiters[index] : _delimiter;
            (_lastCounts[index], _counts[index]) = (_counts[index], 0);
        }
    }
}
