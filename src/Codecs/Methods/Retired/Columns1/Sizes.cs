namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>The counts at the start of a segment, from which its tables are sized.</summary>
/// <param name="Length">The bytes of text.</param>
/// <param name="Values">The values coded, in all columns.</param>
/// <param name="Text">The bytes of literal text.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Forms">The forms.</param>
internal readonly record struct Sizes(int Length, int Values, int Text, int Columns, int Forms)
{
    private const int MaxValues = 1 << 23;
    private const int MaxText = 1 << 24;
    private const int MaxColumns = 1 << 14;

    /// <summary>Only the last segment may be shorter, or setting up many tiny ones could take long.</summary>
    private const int LeastLength = 1 << 16;

    public int CounterBits => Numbers.TableBits(4L * Values, 11, 16);

    public int TextCounterBits => Numbers.TableBits(8L * Text, 11, 16);

    public int AssociationBits => Numbers.TableBits(Values / 2, 6, 14);

    /// <summary>Reads them, and holds them to what a text of at most <paramref name="room"/> bytes can need.</summary>
    public static Sizes Read(ref ByteReader reader, int room)
    {
        int length = room - reader.ReadCount(room - 1), most = (int)Math.Min((8L * length) + 16, MaxText);
        Sizes sizes = new(
            length,
            reader.ReadCount(Math.Min(most, MaxValues)),
            reader.ReadCount(most),
            reader.ReadCount(Math.Min(most, MaxColumns)),
            reader.ReadCount(Value.FormLimit));
        return sizes.Columns > Column.OfLines && sizes.Forms >= Value.FirstNumberForm && length >= Math.Min(room, LeastLength)
            ? sizes
            : throw Failure.Corrupt("a segment is too small");
    }
}
