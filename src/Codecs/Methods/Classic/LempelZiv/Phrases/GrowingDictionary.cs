using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>
/// Turns codes back into phrases, and learns what <see cref="PhraseParser"/> learned. It keeps phrases in pieces of eight bytes,
/// so most take one store, and it never looks back at the output, so a stream needs no history.
/// </summary>
internal sealed class GrowingDictionary : IDisposable
{
    private const int Piece = sizeof(ulong);
    private const int NoCode = -1;

    private readonly CodeSpace _space;
    private readonly PooledArray<Phrase> _phrases;
    private int _next;
    private int _previous;

    public GrowingDictionary(CodeSpace space, long mostCodes)
    {
        _space = space;
        _phrases = new(space.EntriesFor(mostCodes));
        for (int code = 0; code < space.First; code++)
        {
            _phrases.Array[code] = space.HoldsBytes ? new((byte)code, 1, (byte)code) : default;
        }

        Reset();
    }

    public void Reset() => (_next, _previous) = (_space.First, NoCode);

    /// <summary>
    /// Writes the phrases of LZW codes, up to the first that does not fit or is unknown, and moves the output past them.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public (int Done, bool Known) Expand(scoped ReadOnlySpan<int> codes, ref Span<byte> output)
    {
        Phrase[] phrases = _phrases.Array;
        Span<byte> room = output;
        (int next, int previous, int size, int done) = (_next, _previous, _space.Size, 0);
        bool known = true;
        for (; done < codes.Length; done++)
        {
            // The phrase being learned ends with the first byte of this one, which may be that very phrase.
            int code = codes[done];
            int learned = next;
            if (previous != NoCode && next < size && code <= next)
            {
                phrases[learned++] = Extend(phrases, previous, phrases[code == next ? previous : code].First);
            }

            if (code >= learned || phrases[code].Length > room.Length)
            {
                known = code < learned;
                break;
            }

            room = Write(phrases, code, room);
            (next, previous) = (learned, code);
        }

        (_next, _previous) = (next, previous);
        output = room;
        return (done, known);
    }

    /// <summary>The length of a phrase, for a code that is yet to be checked.</summary>
    [MethodImpl(Hot.Inline)]
    public int LengthOf(int code) => code < _next ? _phrases.Array[code].Length : throw UnknownCode();

    /// <summary>Learns a known phrase with one more byte, and returns the new code.</summary>
    [MethodImpl(Hot.Inline)]
    public int Add(int code, byte value)
    {
        _phrases.Array[_next] = Extend(_phrases.Array, code, value);
        return _next++;
    }

    /// <summary>Writes a known phrase that fits, and returns the room after it.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<byte> Write(int code, Span<byte> room) => Write(_phrases.Array, code, room);

    public void Dispose() => _phrases.Dispose();

    public static CompressionException UnknownCode() => Failure.Corrupt("a code lies past the end of the dictionary");

    [MethodImpl(Hot.Inline)]
    private static Phrase Extend(Phrase[] phrases, int code, byte value)
    {
        Phrase parent = phrases[code];
        int used = parent.Length & (Piece - 1);
        return used == 0
            ? new(value, parent.Length + 1, (code << 8) | parent.First)
            : new(parent.Tail | ((ulong)value << (8 * used)), parent.Length + 1, parent.HeadAndFirst);
    }

    [MethodImpl(Hot.Inline)]
    private static Span<byte> Write(Phrase[] phrases, int code, Span<byte> room)
    {
        Phrase phrase = phrases[code];
        int length = phrase.Length;
        int offset = (length - 1) & -Piece;
        if (room.Length - offset >= Piece)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(room[offset..], phrase.Tail);
        }
        else
        {
            WriteExactly(phrase.Tail, room[offset..length]);
        }

        while ((offset -= Piece) >= 0)
        {
            phrase = phrases[phrase.Head];
            BinaryPrimitives.WriteUInt64LittleEndian(room[offset..], phrase.Tail);
        }

        return room[length..];
    }

    [MethodImpl(Hot.Inline)]
    private static void WriteExactly(ulong bytes, Span<byte> room)
    {
        for (int index = 0; index < room.Length; index++, bytes >>= 8)
        {
            room[index] = (byte)bytes;
        }
    }

    /// <param name="Tail">The last piece, of one to eight bytes, first byte lowest.</param>
    /// <param name="Length">The length of the whole phrase.</param>
    /// <param name="HeadAndFirst">The code of all that comes before the last piece, above the first byte.</param>
    private readonly record struct Phrase(ulong Tail, int Length, int HeadAndFirst)
    {
        public int Head => HeadAndFirst >> 8;

        public byte First => (byte)HeadAndFirst;
    }
}
