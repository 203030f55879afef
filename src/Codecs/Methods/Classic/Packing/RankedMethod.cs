namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>A method that fits a <see cref="RankedCode"/> to each block, or once to a sample.</summary>
internal abstract class RankedMethod(int id, string name, string description)
    : Method(id, name, MethodFamily.Packing, description), ITrainable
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

        RankedCode code = Fit(source, settings, trained: false);
        code.WriteTable(destination);
        code.Compress(source, destination, settings.Inspection);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (!source.IsEmpty || !destination.IsEmpty)
        {
            ByteReader reader = new(source);
            RankedCode code = ReadTable(ref reader, trained: false);
            code.Expand(reader.Rest, destination);
        }
    }

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings)
    {
        using ByteBuffer text = new();
        foreach (ReadOnlyMemory<byte> record in sample)
        {
            text.Write(record.Span);
        }

        RankedCode code = Fit(text.Span, settings, trained: true);
        int[] tally = new int[RankedCode.TallySize];
        foreach (ReadOnlyMemory<byte> record in sample)
        {
            code.Tally(record.Span, tally);
        }

        using ByteBuffer model = new();
        code.WriteTable(model);
        WriteTally(tally, model);
        return model.ToArray();
    }

    public TrainedModel Load(ReadOnlySpan<byte> model)
    {
        ByteReader reader = new(model);
        RankedCode code = ReadTable(ref reader, trained: true);
        return new Model(code, ReadTally(reader));
    }

    /// <summary>
    /// Makes the code for a text that is not empty. A trained code must also take the bytes that the text lacks.
    /// </summary>
    protected abstract RankedCode Fit(ReadOnlySpan<byte> text, MethodSettings settings, bool trained);

    protected abstract RankedCode ReadTable(ref ByteReader reader, bool trained);

    private static void WriteTally(int[] tally, ByteBuffer model)
    {
        for (int index = 0, next = 0; index < tally.Length; index++)
        {
            if (tally[index] > 0)
            {
                model.WriteVarint(index - next);
                model.WriteVarint(tally[index]);
                next = index + 1;
            }
        }
    }

    private static int[] ReadTally(ByteReader reader)
    {
        int[] tally = new int[RankedCode.TallySize];
        for (int index = 0; !reader.Rest.IsEmpty; index++)
        {
            index += reader.ReadCount(tally.Length - 1 - index);
            tally[index] = reader.ReadCount(int.MaxValue);
        }

        return tally;
    }

    private sealed class Model(RankedCode code, int[] tally) : TrainedModel
    {
        public override IEnumerable<CodeEntry> Entries => code.Describe(tally);

        public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
            code.Compress(source, destination, settings.Inspection);

        public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
            code.Expand(source, destination);

        public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination) =>
            code.EncodeRecord(record, destination);

        public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
        {
            // Room for the longest possible text could pass the destination's limit where the real one does not.
            using PooledArray<byte> text = new((int)Math.Min(Limits.ArrayBytes, (long)code.MaxExpansion * packed.Length));
            destination.Write(text.Span[..code.Decode(packed, text.Span)]);
        }
    }
}
