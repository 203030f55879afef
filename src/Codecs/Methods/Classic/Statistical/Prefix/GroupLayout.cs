namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Chanson and Pang's codes by rank. The v commonest bytes (group A) get unary codes, the next 2^v (group B) get v + 1 bits that
/// start with 0, and the rest (group C) go on in unary.
/// </summary>
/// <param name="Size">The size of group A, v.</param>
/// <param name="Shifts">Whether the first code of group B is the case shift.</param>
/// <param name="Escapes">
/// Whether group C stops at seven ones, and every other byte is written as it is after eight. A trained table needs that:
/// a byte that its sample hardly held may be common elsewhere, and would take up to 250 bits in unary.
/// </param>
internal readonly record struct GroupLayout(int Size, bool Shifts, bool Escapes)
{
    public const int MaxSize = 8;

    private const int EscapeBits = 16;
    private const int ShiftFlag = 1;
    private const int EscapeFlag = 32;

    public Codeword Shift => new(0, Size + 1);

    /// <summary>How many bytes can have a rank.</summary>
    private int Capacity => Escapes ? GroupBSize + 7 : 256;

    private int GroupBSize => (1 << Size) - (Shifts ? 1 : 0);

    public int LengthOf(int rank) => rank <= Capacity ? CodeOf(rank).Length : EscapeBits;

    /// <summary>Appends the layout and as much of the ranking as it has room for.</summary>
    public void Write(ReadOnlySpan<byte> ranking, ByteBuffer destination)
    {
        destination.Write((byte)((2 * Size) + (Shifts ? ShiftFlag : 0) + (Escapes ? EscapeFlag : 0)));
        Ranking.Write(ranking[..Math.Min(ranking.Length, Capacity)], destination);
    }

    /// <summary>Reads an untrusted table.</summary>
    public static ByteCode Read(ref ByteReader reader)
    {
        byte first = reader.ReadByte();
        GroupLayout layout = new((first & ~EscapeFlag) / 2, (first & ShiftFlag) != 0, (first & EscapeFlag) != 0);
        ReadOnlySpan<byte> ranking = Ranking.Read(ref reader);
        return layout is { Size: >= 1 and < MaxSize } or { Size: MaxSize, Escapes: false } && ranking.Length <= layout.Capacity
            ? layout.Assign(ranking)
            : throw Failure.Corrupt("the sizes of the groups are out of range");
    }

    private Codeword CodeOf(int rank) => rank <= Size ? Codeword.Unary(rank)
        : rank <= Size + GroupBSize ? new((uint)(rank - Size - (Shifts ? 0 : 1)), Size + 1)
        : Codeword.Unary(rank - GroupBSize);

    private ByteCode Assign(ReadOnlySpan<byte> ranking)
    {
        Codeword[] words = Ranking.Assign(ranking, CodeOf);
        string?[] groups = new string?[words.Length];
        for (int rank = 1; rank <= ranking.Length; rank++)
        {
            groups[ranking[rank - 1]] = Shifts && CaseShifts.IsUpper(ranking[rank - 1])
                ? throw Failure.Corrupt("a capital has a code beside the case shift")
                : rank <= Size ? "A" : rank <= Size + GroupBSize ? "B" : "C";
        }

        for (int value = 0; Escapes && value < words.Length; value++)
        {
            if (words[value].Length == 0 && !(Shifts && CaseShifts.IsUpper(value)))
            {
                (words[value], groups[value]) = (new(0xFF00 + (uint)value, EscapeBits), "C");
            }
        }

        if (!Shifts)
        {
            return new(words, groups);
        }

        (words[CaseShifts.Mark], groups[CaseShifts.Mark]) = (Shift, "B");
        return new CaseShiftCode(words, groups);
    }
}
