namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>A method that replaces bytes with a reference to an earlier copy of them.</summary>
internal abstract class WindowMethod(int id, string name, string description)
    : Method(id, name, MethodFamily.LempelZiv, description)
{
    public const int WidestWindow = 20;

    public static readonly IntegerOption WindowBits = new(
        "WindowBits", 5, WidestWindow, "A match starts at most two to this power bytes back; 16 by default.");

    public override bool HasTrace => true;

    public sealed override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        long bits = source.IsEmpty ? 0 : Encode(source, destination, Resolve(WindowBits, 16, settings), settings);
        settings.Inspection?.PayloadBits = bits;
    }

    public sealed override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (!source.IsEmpty || !destination.IsEmpty)
        {
            Decode(source, destination);
        }
    }

    protected static int Resolve(IntegerOption option, int byDefault, MethodSettings settings)
    {
        settings.Inspection?.Choose(option, byDefault, settings.Options);
        return settings.Options.Get(option) ?? byDefault;
    }

    protected static CodedToken Token(ReadOnlySpan<byte> source, int position, Match match, ulong code, int bits)
    {
        string token = match.IsLiteral ? Notation.Printable(source.Slice(position, 1)) : match.ToString();
        return new(position, match.Length, token, Notation.Bits(code, bits));
    }

    /// <summary>Packs a block that is not empty, and returns the bits of its tokens.</summary>
    protected abstract long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, int windowBits, MethodSettings settings);

    protected abstract void Decode(ReadOnlySpan<byte> source, Span<byte> destination);
}
