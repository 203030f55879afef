namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>A code whose symbols are those of text with <see cref="CaseShifts"/>.</summary>
internal sealed class CaseShiftCode(Codeword[] words, string?[] groups) : ByteCode(words, groups)
{
    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        using PooledArray<byte> room = new(2 * source.Length);
        ReadOnlySpan<byte> shifted = room.Span[..CaseShifts.Insert(source, room.Span, settings.Portable)];
        destination.WriteVarint(shifted.Length - source.Length);
        base.Compress(shifted, destination, settings);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        using PooledArray<byte> shifted = new(destination.Length + reader.ReadCount(destination.Length));
        base.Expand(reader.Rest, shifted.Span, settings);
        if (CaseShifts.Remove(shifted.Span, destination, settings.Portable) != destination.Length)
        {
            throw Failure.Corrupt("the number of case shifts is wrong");
        }
    }

    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination)
    {
        using PooledArray<byte> room = new(2 * record.Length);
        base.CompressRecord(room.Span[..CaseShifts.Insert(record, room.Span, portable: false)], destination);
    }

    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        using ByteBuffer shifted = new(2 * Limits.StageBytes);
        base.ExpandRecord(packed, shifted);
        destination.Advance(CaseShifts.Remove(shifted.Span, destination.Reserve(shifted.Length), portable: false));
    }

    public override int[] CountSymbols(ReadOnlySpan<byte> text)
    {
        int[] counts = CaseShifts.Fold(base.CountSymbols(text));
        counts[CaseShifts.Mark] = CaseShifts.Count(text, portable: false);
        return counts;
    }

    protected override bool IsSymbol(byte value) => value == CaseShifts.Mark || !CaseShifts.IsUpper(value);

    protected override CodeEntry Describe(byte symbol, CodeEntry plain) =>
        symbol == CaseShifts.Mark ? plain with { Bytes = [], Label = "case shift" } : plain;
}
