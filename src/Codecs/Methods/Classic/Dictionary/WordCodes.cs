using TextCompression.Codecs.Methods.Classic.Dictionary.Words;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Dictionary;

/// <summary>PUFFT's idea: every word gets a code, here a Huffman code. So does whatever stands between the words.</summary>
internal sealed class WordCodes()
    : Method(27, "WordCodes", MethodFamily.Dictionary, "Stores each word once and gives it a Huffman code."), ITrainable
{
    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        if (source.IsEmpty)
        {
            settings.Inspection?.PayloadBits = 0;
            return;
        }

        WordIndex index = new();
        using PooledArray<ushort> room = new(source.Length);
        Span<ushort> tokens = WordSplitter.Split(source, index, room.Span);
        settings.Cancellation.ThrowIfCancellationRequested();
        byte[][] texts = index.Sort(tokens);
        WordTable table = new(texts, HuffmanLengths.Of(Symbols.Count(tokens, texts.Length)));
        table.Write(destination);
        new WordEncoder(table).Encode(tokens, destination, settings.Inspection);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (!source.IsEmpty || !destination.IsEmpty)
        {
            ByteReader reader = new(source);
            new WordDecoder(WordTable.Read(ref reader, destination.Length)).Fill(reader.Rest, destination);
        }
    }

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings)
    {
        using TextSample text = TextSample.Of(sample);
        using PooledArray<ushort> room = new(text.Length);
        WordIndex index = new();
        int count = 0;
        for (int piece = 0; piece < text.Pieces; piece++)
        {
            count += WordSplitter.Split(text.Piece(piece), index, room.Span[count..]).Length;
        }

        Span<ushort> tokens = room.Span[..count];
        byte[][] texts = index.Sort(tokens);
        int[] counts = Symbols.Count(tokens, texts.Length);
        using ByteBuffer model = new();
        new WordTable(texts, HuffmanLengths.Of(ExpectedCounts(texts, counts))).Write(model);
        Symbols.WriteCounts(counts, model);
        return model.ToArray();
    }

    public TrainedModel Load(ReadOnlySpan<byte> model)
    {
        ByteReader reader = new(model);
        WordTable table = WordTable.Read(ref reader, Symbols.MaxTextBytes);
        return table.Lengths.AsSpan().IndexOf((byte)0) < 0
            ? new WordModel(table, Symbols.ReadCounts(reader, table.Texts.Length))
            : throw Failure.Corrupt("a trained table leaves a symbol without a code");
    }

    /// <summary>
    /// Other text has words that the sample lacks, and spells them out. By Good and Turing's estimate they are as common as
    /// those that the sample has just once, so the letters of those and a blank count towards the bytes' codes.
    /// </summary>
    private static int[] ExpectedCounts(byte[][] texts, int[] counts)
    {
        int[] expected = [.. counts.Select(count => Math.Max(1, count))];
        for (int symbol = Symbols.FirstEntry; symbol < texts.Length; symbol++)
        {
            if (counts[symbol] == 1)
            {
                expected[' ']++;
                Array.ForEach(texts[symbol], value => expected[value]++);
            }
        }

        return expected;
    }
}
