using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>What LZ78 and LZW share: codes that grow with the dictionary, which starts again when it is full.</summary>
internal abstract class GrowingDictionaryMethod(int id, string name, int firstCode, string description)
    : Method(id, name, MethodFamily.LempelZiv, description)
{
    public static readonly IntegerOption CodeBits = new(
        "CodeBits", 9, 20, "The widest code, and so the dictionary's size; 16 by default, 14 at Fastest and 20 at SmallestSize.");

    protected const int BatchSize = 1024;

    public override IReadOnlyList<MethodOption> Options => [CodeBits];

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        int bits = settings.Options.Get(CodeBits)
            ?? settings.Level switch { CompressionLevel.Fastest => 14, CompressionLevel.SmallestSize => 20, _ => 16 };
        settings.Inspection?.Choose(CodeBits, bits, settings.Options);
        if (!source.IsEmpty)
        {
            destination.Write((byte)bits);
        }

        long payloadBits = Encode(source, destination, new(firstCode, bits), settings);
        settings.Inspection?.PayloadBits = payloadBits;
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (source.IsEmpty && destination.IsEmpty)
        {
            return;
        }

        ByteReader reader = new(source);
        CodeSpace space = new(firstCode, reader.ReadByte());
        if (space.Bits < CodeBits.Minimum || space.Bits > CodeBits.Maximum)
        {
            throw Failure.Corrupt($"codes cannot have {space.Bits} bits");
        }

        // Each phrase that is learned takes at least a byte of the source.
        using GrowingDictionary dictionary = new(space, source.Length);
        Decode(new BitReader(reader.Rest), destination, space, dictionary);
    }

    [MethodImpl(Hot.Inline)]
    protected static void Finish(BitReader reader, ReadOnlySpan<byte> unfilled)
    {
        reader.Finish();
        if (!unfilled.IsEmpty)
        {
            throw Failure.Corrupt("the phrases do not end where their block does");
        }
    }

    protected abstract void Decode(BitReader reader, Span<byte> destination, CodeSpace space, GrowingDictionary dictionary);

    [MethodImpl(Hot.Loop)]
    private static long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, CodeSpace space, MethodSettings settings)
    {
        PhraseReport? report = PhraseReport.For(space, source, settings.Inspection);
        using PhraseParser parser = new(space, source.Length);
        BitWriter writer = new(destination);
        Span<int> batch = stackalloc int[BatchSize];
        int byteBits = space.HoldsBytes ? 0 : 8;
        while (!source.IsEmpty)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            int width = space.Width(parser.Next);
            Span<int> tokens = batch[..parser.Parse(ref source, batch[..Math.Min(BatchSize, space.CodesAtWidth(parser.Next))])];
            foreach (int token in tokens)
            {
                writer.Write((uint)token >> (8 - byteBits), width + byteBits);
            }

            report?.Add(tokens, width);
            if (parser.IsFull)
            {
                parser.Reset();
                report?.EndDictionary();
            }
        }

        if (parser.Unfinished is int code)
        {
            writer.Write((uint)code, space.Width(parser.Next));
            report?.Add(code, space.Width(parser.Next));
        }

        report?.EndDictionary();
        return writer.Finish();
    }
}
