namespace TextCompression.Codecs.Methods.Statistical.Prefix;

/// <summary>A code whose symbols are those of text with <see cref="CaseShifts"/>.</summary>
internal sealed class CaseShiftCode(Codeword[] words, string?[] groups) : ByteCode(words, groups)
{
    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        using PooledArray<byte> room = new(2 * source.Length);
        ReadOnlySpan<byte> shifted = Shift(source, room);
        destination.WriteVarint(shifted.Length - source.Length);
        base.Compress(shifted, destination, settings);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        ByteReader reader = new(source);
        using PooledArray<byte> shifted = new(destination.Length + reader.ReadCount(destination.Length));
        base.Expand(reader.Rest, shifted.Span);
        if (CaseShifts.Remove(shifted.Span) != destination.Length)
        {
            throw Failure.Corrupt("the number of case shifts is wrong");
        }

        shifted.Span[..destination.Length].CopyTo(destination);
    }

    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination)
    {
        using PooledArray<byte> room = new(2 * record.Length);
        base.CompressRecord(Shift(record, room), destination);
    }

    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        int start = destination.Length;
        base.ExpandRecord(packed, destination);
        destination.Truncate(start + CaseShifts.Remove(destination.Span[start..]));
    }

    public override int[] CountSymbols(ReadOnlySpan<byte> text)
    {
        int[] counts = CaseShifts.Fold(base.CountSymbols(text));
        counts[CaseShifts.Mark] = CaseShifts.Count(text);
        return counts;
    }

    protected override bool IsSymbol(byte value) => value == CaseShifts.Mark || !CaseShifts.IsUpper(value);

    protected override CodeEntry Describe(byte symbol, CodeEntry plain) =>
        symbol == CaseShifts.Mark ? plain with { Bytes = [], Label = "case shift" } : plain;

    private static ReadOnlySpan<byte> Shift(ReadOnlySpan<byte> text, PooledArray<byte> room) =>
        room.Span[..CaseShifts.Insert(text, room.Span)];
}
