using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Huffman on its own output for as long as the whole shrinks. Its table and trace are those of the last pass.</summary>
internal sealed class RepeatedHuffman()
    : Method(12, "RepeatedHuffman", MethodFamily.Statistical, "Applies Huffman again and again while the output shrinks.")
{
    private const int MaxPasses = 32;

    // An optimal code takes at most eight bits a byte, and a table and a list of lanes take less than this.
    private const int MostGrowth = 512;

    private static readonly Huffman Huffman = new();

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        using ByteBuffer even = new(), odd = new(), lengths = new();
        Report? report = settings.Inspection is null ? null : new(settings.Inspection);
        ReadOnlySpan<byte> packed = source;
        int passes = 0;
        for (; passes < MaxPasses; passes++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            ByteBuffer output = passes % 2 == 0 ? even : odd;
            output.Clear();
            Inspection? pass = report is null ? null : new() { Table = [] };
            Huffman.Compress(packed, output, settings with { Inspection = pass });
            if (passes > 0 && !TryRecord(packed.Length, output.Length, lengths))
            {
                break;
            }

            report?.Add(packed, pass!, 1 + lengths.Length, output.Length);
            packed = output.Span;
        }

        destination.Write((byte)(passes - 1));
        destination.Write(lengths.Span);
        destination.Write(packed);
        report?.Finish();
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        Stage[] stages = new Stage[1 + reader.ReadCount(MaxPasses - 1)];
        stages[0] = new(Huffman, destination.Length);
        for (int pass = 1; pass < stages.Length; pass++)
        {
            stages[pass] = new(Huffman, reader.ReadCount(stages[pass - 1].InputLength + (pass == 1 ? MostGrowth : 0)));
        }

        Stage.ExpandAll(stages, reader.Rest, destination, settings);
    }

    // A further pass has to pay for storing the length of its input.
    private static bool TryRecord(int inputLength, int outputLength, ByteBuffer lengths)
    {
        int before = lengths.Length;
        lengths.WriteVarint(inputLength);
        bool shrinks = outputLength + lengths.Length - before < inputLength;
        lengths.Truncate(shrinks ? lengths.Length : before);
        return shrinks;
    }

    private sealed class Report(Inspection inspection)
    {
        // The tokens of the latest pass. Each stands for the original bytes whose codes end within it.
        private CodedToken[]? _tokens;
        private int _tableBytes;

        public void Add(ReadOnlySpan<byte> input, Inspection pass, int headerBytes, int outputBytes)
        {
            long bits = pass.PayloadBits!.Value;
            inspection.Passes.Add(new(headerBytes + outputBytes, bits, pass.Table!));
            if (inspection.Trace is not null)
            {
                _tokens = TokensOf(input, pass.Table!);
                _tableBytes = outputBytes - (int)((bits + 7) / 8);
            }
        }

        public void Finish()
        {
            inspection.PayloadBits = inspection.Passes[^1].PayloadBits;
            inspection.Table?.AddRange(inspection.Passes[^1].Table);
            foreach (CodedToken token in _tokens ?? [])
            {
                inspection.Trace!(token);
            }
        }

        private CodedToken[] TokensOf(ReadOnlySpan<byte> input, IReadOnlyList<CodeEntry> table)
        {
            Dictionary<byte, CodedToken> tokenOf = table.ToDictionary(
                entry => entry.Bytes[0], entry => new CodedToken(0, 1, Notation.Printable(entry.Bytes), entry.Code));
            CodeEnds? earlier = _tokens is null ? null : new(_tokens);
            CodedToken[] tokens = new CodedToken[input.Length];
            for (int index = 0; index < tokens.Length; index++)
            {
                CodedToken token = tokenOf[input[index]] with { Offset = index };
                tokens[index] = earlier?.Cover(token, index < _tableBytes ? 0 : 8) ?? token;
            }

            return tokens;
        }
    }
}
