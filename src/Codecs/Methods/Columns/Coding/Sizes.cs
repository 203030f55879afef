using TextCompression.Codecs.Methods.Columns.Literals;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>The counts at the start of a segment, from which both sides size their tables.</summary>
/// <param name="Length">The bytes of text.</param>
/// <param name="Literals">The bytes of literals.</param>
/// <param name="LineValues">The templates and fields of lines.</param>
/// <param name="StringValues">The templates and fields of composed strings.</param>
/// <param name="DefiningValues">The pieces and constant fields that define templates.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Forms">The forms.</param>
internal readonly record struct Sizes(
    int Length, int Literals, int LineValues, int StringValues, int DefiningValues, int Columns, int Forms)
{
    // Both are well above what the parser's limits let a segment have.
    private const int MaxValues = 1 << 22;
    private const int MaxLiterals = 1 << TextMatch.PlaceBits;

    /// <summary>Only the last segment may be shorter, or setting up many tiny ones could take long.</summary>
    private const int LeastLength = 1 << 16;

    public int Values => LineValues + StringValues + DefiningValues;

    public int WeightBits => Numbers.TableBits(16L * Values, 13, 17);

    public int LookupBits => Numbers.TableBits(Values / 2, 6, 14);

    /// <summary>Reads them, and holds them to what a text of at most <paramref name="room"/> bytes can need.</summary>
    public static Sizes Read(ref ByteReader reader, int room)
    {
        int length = room - reader.ReadCount(room - 1), most = (int)Math.Min((8L * length) + 16, MaxLiterals);

        // Literals are slow to decode. They are the text's own bytes, with at most two zeros for each.
        Sizes sizes = new(
            length,
            reader.ReadCount((int)Math.Min((3L * length) + 16, MaxLiterals)),
            reader.ReadCount(Math.Min(most, MaxValues)),
            reader.ReadCount(Math.Min(most, MaxValues)),
            reader.ReadCount(Math.Min(most, MaxValues)),
            reader.ReadCount(Math.Min(most, Segment.MaxColumns)),
            reader.ReadCount(Value.FormLimit));
        return sizes.Columns > Segment.LineColumn && sizes.Forms >= Value.FirstNumberForm && length >= Math.Min(room, LeastLength)
            ? sizes
            : throw Failure.Corrupt("a segment is too small");
    }

    public void Write(ByteBuffer destination, int room)
    {
        ReadOnlySpan<int> counts = [room - Length, Literals, LineValues, StringValues, DefiningValues, Columns, Forms];
        foreach (int count in counts)
        {
            destination.WriteVarint(count);
        }
    }
}
