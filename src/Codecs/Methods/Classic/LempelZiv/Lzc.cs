using TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv;

/// <summary>A block is a .Z file without its two bytes of signature.</summary>
internal sealed class Lzc() : Method(
    30, "Lzc", MethodFamily.LempelZiv, "Unix compress (.Z): LZW that clears its dictionary when that stops paying.")
{
    public static readonly IntegerOption CodeBits = new(
        "CodeBits", LzcHeader.NarrowestCode, LzcHeader.WidestCode, "The widest code, as in compress -b; 16 by default.");

    public override IReadOnlyList<MethodOption> Options => [CodeBits];

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public static CodeSpace SpaceFor(MethodSettings settings) =>
        LzcHeader.Space(settings.Options.Get(CodeBits) ?? CodeBits.Maximum);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        CodeSpace space = SpaceFor(settings);
        settings.Inspection?.Choose(CodeBits, space.Bits, settings.Options);
        settings.Inspection?.PayloadBits = 0;
        if (!source.IsEmpty)
        {
            PhraseReport? report = PhraseReport.For(space, source, settings.Inspection);
            using LzcEncoder encoder = new(space, source.Length, destination, report);
            encoder.Write(source, settings.Cancellation);
            encoder.Finish();
            settings.Inspection?.PayloadBits = encoder.PayloadBits;
        }
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (source.IsEmpty && destination.IsEmpty)
        {
            return;
        }

        using LzcDecoder decoder = new(LzcHeader.Read(new ByteReader(source).ReadByte()), source.Length);
        source = source[1..];
        LzcDecoder.Stop stop = decoder.Decode(ref source, isLast: true, ref destination);
        if (stop == LzcDecoder.Stop.UnknownCode)
        {
            throw GrowingDictionary.UnknownCode();
        }

        if (stop == LzcDecoder.Stop.NeedsRoom || decoder.EndedInsideCode || !destination.IsEmpty)
        {
            throw Failure.Corrupt("the phrases do not end where their block does");
        }
    }
}
