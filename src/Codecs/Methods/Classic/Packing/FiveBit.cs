using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>
/// Priyadarshini's five bits for each letter and six marks. Her codes lose letter case and have no room for other bytes, so
/// side data lists the places where the text departs from them.
/// </summary>
internal sealed class FiveBit() : Method(
    18, "FiveBit", MethodFamily.Packing, "Five bits for each letter and six marks; side data restores case and other bytes.")
{
    private const int CodeBits = 5;
    private const int CodeMask = 31;
    private const int LowerCase = 32;
    private const byte NoCode = 0xFF;

    // What a note in the side data says. A zero bit starts a byte that has no code.
    private const int OneOtherCase = 0b10;
    private const int CaseLock = 0b11;

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    /// <summary>Table II of the paper, and then the same in lower case.</summary>
    private static ReadOnlySpan<byte> Characters => "-ABCDEFGHIJKLMNOPQRSTUVWXYZ,. \"'-abcdefghijklmnopqrstuvwxyz,. \"'"u8;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        byte[] places = PlacesInTable();
        using ByteBuffer notes = new();
        WriteNotes(source, places, notes);
        if (notes.Length > 0)
        {
            destination.WriteVarint(notes.Length);
            destination.Write(notes.Span);
        }

        long bits = WriteCodes(source, places, destination);
        if (settings.Inspection is { } inspection)
        {
            inspection.PayloadBits = bits;
            Report(source, places, inspection);
        }
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        // A note for a byte is longer than a code, so a block with side data is always longer than one without.
        ByteReader reader = new(source);
        bool hasNotes = source.Length > ((CodeBits * (long)destination.Length) + 7) / 8;
        ReadOnlySpan<byte> notes = hasNotes ? reader.ReadSized() : default;
        Decode(new BitReader(notes), new BitReader(reader.Rest), destination);
    }

    /// <summary>For each byte, its first place in <see cref="Characters"/>.</summary>
    private static byte[] PlacesInTable()
    {
        byte[] places = new byte[256];
        places.AsSpan().Fill(NoCode);
        for (int place = Characters.Length - 1; place >= 0; place--)
        {
            places[Characters[place]] = (byte)place;
        }

        return places;
    }

    [MethodImpl(Hot.Loop)]
    private static void WriteNotes(ReadOnlySpan<byte> source, byte[] places, ByteBuffer notes)
    {
        BitWriter writer = new(notes);
        for (int position = 0, last = -1, shift = 0; position < source.Length; position++)
        {
            byte value = source[position];
            int place = places[value];
            if (Characters[(place & CodeMask) + shift] == value)
            {
                continue;
            }

            writer.WriteGamma(position - last);
            last = position;
            if (place == NoCode)
            {
                writer.Write(value, 1 + 8);
                continue;
            }

            bool locks = NextLetterHasCase(source[(position + 1)..], places, shift ^ LowerCase);
            writer.Write(locks ? CaseLock : (ulong)OneOtherCase, 2);
            shift ^= locks ? LowerCase : 0;
        }

        writer.Finish();
    }

    private static bool NextLetterHasCase(ReadOnlySpan<byte> text, byte[] places, int shift)
    {
        foreach (byte value in text)
        {
            if ((value | LowerCase) is >= 'a' and <= 'z')
            {
                return (places[value] & LowerCase) == shift;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    private static long WriteCodes(ReadOnlySpan<byte> source, byte[] places, ByteBuffer destination)
    {
        BitWriter writer = new(destination);
        foreach (byte value in source)
        {
            if (places[value] is not NoCode and byte place)
            {
                writer.Write((uint)place & CodeMask, CodeBits);
            }
        }

        return writer.Finish();
    }

    [MethodImpl(Hot.Loop)]
    private static void Decode(BitReader notes, BitReader codes, Span<byte> destination)
    {
        int shift = 0;
        while (notes.Peek() != 0)
        {
            int noted = notes.ReadGamma(destination.Length) - 1;
            ReadCodes(ref codes, destination[..noted], shift);
            if (notes.Read(1) == 0)
            {
                destination[noted] = (byte)notes.Read(8);
            }
            else
            {
                destination[noted] = Characters[(int)codes.Read(CodeBits) + (shift ^ LowerCase)];
                shift ^= (int)notes.Read(1) * LowerCase;
            }

            destination = destination[(noted + 1)..];
        }

        ReadCodes(ref codes, destination, shift);
        notes.Finish();
        codes.Finish();
    }

    [MethodImpl(Hot.Inline)]
    private static void ReadCodes(ref BitReader codes, Span<byte> destination, int shift)
    {
        foreach (ref byte value in destination)
        {
            value = Characters[(int)codes.Read(CodeBits) + shift];
        }
    }

    private static void Report(ReadOnlySpan<byte> source, byte[] places, Inspection inspection)
    {
        string Code(byte value) => places[value] == NoCode ? "" : Notation.Bits(places[value], CodeBits);

        if (inspection.Table is not null)
        {
            int[] counts = Histogram.Count(source);
            inspection.Table.AddRange(Ranking.Of(counts).Select(value =>
                new CodeEntry([value], counts[value], Code(value), places[value] == NoCode ? "Side data" : null)));
        }

        for (int offset = 0; inspection.Trace is not null && offset < source.Length; offset++)
        {
            inspection.Trace(new(offset, 1, Notation.Printable(source.Slice(offset, 1)), Code(source[offset])));
        }
    }
}
