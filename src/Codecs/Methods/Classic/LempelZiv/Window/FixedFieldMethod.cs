namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>A window method whose block starts with one byte that gives the widths of its fields.</summary>
internal abstract class FixedFieldMethod(int id, string name, string description) : WindowMethod(id, name, description)
{
    public static readonly IntegerOption LengthBits = new("LengthBits", 1, 16, "The bits of a match's length; 4 by default.");

    public override IReadOnlyList<MethodOption> Options => [WindowBits, LengthBits];

    protected sealed override long Encode(
        ReadOnlySpan<byte> source, ByteBuffer destination, int windowBits, MethodSettings settings)
    {
        FixedFields fields = new(windowBits, Resolve(LengthBits, 4, settings));
        destination.Write((byte)(((windowBits - WindowBits.Minimum) << 4) | (fields.LengthBits - LengthBits.Minimum)));
        return Encode(source, destination, fields, settings);
    }

    protected sealed override void Decode(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        byte widths = new ByteReader(source).ReadByte();
        Decode(source[1..], destination, new((widths >> 4) + WindowBits.Minimum, (widths & 15) + LengthBits.Minimum));
    }

    protected abstract long Encode(
        ReadOnlySpan<byte> source, ByteBuffer destination, FixedFields fields, MethodSettings settings);

    protected abstract void Decode(ReadOnlySpan<byte> source, Span<byte> destination, FixedFields fields);
}
