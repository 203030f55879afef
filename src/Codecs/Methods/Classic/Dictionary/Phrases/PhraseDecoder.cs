using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>Turns codes back into text, with no branch on whether a code has one byte or two.</summary>
internal sealed class PhraseDecoder
{
    /// <summary>Text of up to this length is copied in one move, whatever follows it.</summary>
    private const int Stride = 16;

    /// <summary>The slot of a code that is not in use. Its length is over a stride, which takes it off the quick path.</summary>
    private const int Unused = -1;

    /// <summary>For each first byte, the start of the 256 slots that a second byte indexes; zero if none follows.</summary>
    private readonly ushort[] _pages = new ushort[256];

    /// <summary>A symbol's place in <see cref="_text"/> times 256, plus its length. Zero for the first byte of two.</summary>
    private readonly int[] _slots;

    private readonly byte[] _text;

    [MethodImpl(Hot.Loop)]
    public PhraseDecoder(PhraseDictionary dictionary)
    {
        int slots = 256;
        foreach (PhraseCode code in dictionary.Codes)
        {
            if (code.Length == 2 && _pages[code.Value >> 8] == 0)
            {
                _pages[code.Value >> 8] = (ushort)slots;
                slots += 256;
            }
        }

        _slots = new int[slots];
        _slots.AsSpan(256).Fill(Unused);
        _text = new byte[Symbols.TotalLength(dictionary.Texts) + Stride];
        for (int symbol = 0, place = 0; symbol < dictionary.Texts.Length; symbol++)
        {
            (PhraseCode code, byte[] text) = (dictionary.Codes[symbol], dictionary.Texts[symbol]);
            int page = code.Length == 2 ? _pages[code.Value >> 8] : 0;
            _slots[page + (byte)code.Value] = (place << 8) | text.Length;
            text.CopyTo(_text, place);
            place += text.Length;
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Fill(ReadOnlySpan<byte> codes, Span<byte> destination)
    {
        while (!codes.IsEmpty)
        {
            ReadOnlySpan<byte> text = TakeText(ref codes);
            if (!text.TryCopyTo(destination))
            {
                throw Failure.Corrupt("a phrase runs past the end of its block");
            }

            codes = codes[DecodeQuickly(codes, destination[text.Length..], out int written)..];
            destination = destination[(text.Length + written)..];
        }

        if (!destination.IsEmpty)
        {
            throw Failure.Corrupt("the codes end before their block does");
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Append(ReadOnlySpan<byte> codes, ByteBuffer destination)
    {
        int read = AppendQuickly(codes, destination);
        if (read < codes.Length)
        {
            AppendCarefully(codes[read..], destination);
        }
    }

    /// <summary>
    /// Decodes until a code needs care: it is cut off or not in use, or the room is nearly full. Each step takes one byte, and
    /// the first of two counts as an empty phrase, so where the next step reads never waits for a look-up.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private int DecodeQuickly(ReadOnlySpan<byte> codes, Span<byte> room, out int produced)
    {
        ref ushort pages = ref _pages[0];
        ref int slots = ref _slots[0];
        ref byte text = ref _text[0];
        ref byte output = ref MemoryMarshal.GetReference(room);
        nint lastStart = room.Length - Stride;
        nint written = 0;
        nint page = 0;
        int read = 0;
        for (; read < codes.Length && written <= lastStart; read++)
        {
            // There is a page for each byte value, and a page has 256 slots.
            nint value = codes[read];
            nint slot = Unsafe.Add(ref slots, page + value);
            nint length = (byte)slot;
            if (length > Stride)
            {
                if (slot == Unused || written + length > lastStart)
                {
                    break;
                }

                for (nint done = Stride; done < length; done += Stride)
                {
                    Move(ref Unsafe.Add(ref output, written + done), ref Unsafe.Add(ref text, (slot >> 8) + done));
                }
            }

            // A move starts no later than lastStart in the room, and within a phrase in the text, which has a stride to spare.
            Move(ref Unsafe.Add(ref output, written), ref Unsafe.Add(ref text, slot >> 8));
            written += length;
            page = Unsafe.Add(ref pages, value) & ((page - 1) >> 16);
        }

        produced = (int)written;
        return page == 0 ? read : read - 1;
    }

    [MethodImpl(Hot.Inline)]
    private static void Move(ref byte destination, ref byte source) =>
        Unsafe.CopyBlockUnaligned(ref destination, ref source, Stride);

    /// <summary>Decodes the first code with every check, and steps past it.</summary>
    private ReadOnlySpan<byte> TakeText(scoped ref ReadOnlySpan<byte> codes)
    {
        int page = _pages[codes[0]];
        int length = page == 0 ? 1 : 2;
        int slot = length <= codes.Length ? _slots[page + codes[length - 1]] : throw Failure.Corrupt("the last code is cut off");
        codes = codes[length..];
        return slot != Unused ? _text.AsSpan(slot >> 8, (byte)slot) : throw Failure.Corrupt("a code lies past the dictionary");
    }

    private void AppendCarefully(ReadOnlySpan<byte> codes, ByteBuffer destination)
    {
        while (!codes.IsEmpty)
        {
            destination.Write(TakeText(ref codes));
            codes = codes[AppendQuickly(codes, destination)..];
        }
    }

    [MethodImpl(Hot.Inline)]
    private int AppendQuickly(ReadOnlySpan<byte> codes, ByteBuffer destination)
    {
        int read = DecodeQuickly(codes, destination.Reserve(0), out int written);
        destination.Advance(written);
        return read;
    }
}
