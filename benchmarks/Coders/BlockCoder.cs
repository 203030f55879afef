using TextCompression.Codecs.Formats;

namespace TextCompression.Benchmarks.Coders;

/// <summary>A method by itself, block by block, for comparisons with coders that have no frame or checksum either.</summary>
internal sealed class BlockCoder(WriterSettings settings, byte[] original) : Coder(settings.Chain.Name, original)
{
    private readonly List<PackedBlock> _blocks = [];

    protected override long PackedLength => _blocks.Sum(block => (long)block.Payload.Length);

    public override void Compress()
    {
        _blocks.ForEach(block => block.Dispose());
        _blocks.Clear();
        int size = settings.Chain.Methods[0].BlockSize;
        for (int start = 0; start < Original.Length; start += size)
        {
            ReadOnlySpan<byte> block = Original.AsSpan(start, Math.Min(size, Original.Length - start));
            _blocks.Add(settings.Chain.CompressAsNamed(block, settings.Method));
        }
    }

    public override void Expand()
    {
        Span<byte> rest = Expanded;
        foreach (PackedBlock block in _blocks)
        {
            int length = block.Stages[0].InputLength;
            Stage.ExpandAll(block.Stages, block.Payload.Span, rest[..length], settings.Method);
            rest = rest[length..];
        }
    }
}
