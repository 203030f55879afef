using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>Reads blocks ahead, decodes them on several threads and returns them in order, one piece for each block.</summary>
internal sealed class TczReader(BlockSequence sequence, ReaderSettings settings) : FormatReader
{
    private readonly OrderedPipeline<ExpandedBlock> _pipeline = new(settings.Threads, settings.Cancellation);
    private readonly WorkLimit _limit = new(settings.MaxBytes);
    private long _declaredBytes;
    private long _partAhead;
    private ExpandedBlock? _current;
    private BlockHeader? _first;
    private CompressionException? _failureAhead;
    private bool _atEnd;

    public override string FormatName => TczFormat.FormatName;

    public override RecordedEncoding? Encoding =>
        (_current?.Header ?? (_first ??= BlockHeader.Peek(sequence.Source, out _))).Encoding;

    public override long PartPosition => _current?.PartPosition ?? 0;

    public override bool DeclaresMoreThan(long bytes) => sequence.Source.CanSeek && sequence.DeclaresMoreThan(bytes);

    public override ArraySegment<byte> Read()
    {
        do
        {
            _current?.Dispose();
            while (!_atEnd && !_pipeline.IsFull)
            {
                ReadAhead();
            }

            if (_pipeline.IsEmpty)
            {
                return _failureAhead is null ? new([]) : throw _failureAhead;
            }

            _current = _pipeline.Take();
        }
        while (_current.Bytes.Length == 0);

        return _current.Bytes.Segment;
    }

    public override void Dispose()
    {
        _pipeline.Dispose();
        _current?.Dispose();
    }

    // A fault that lies ahead waits until the blocks before it have been returned.
    private void ReadAhead()
    {
        try
        {
            _atEnd = !sequence.HasNext();
            if (!_atEnd)
            {
                long position = sequence.Source.Position;
                TczBlock block = TczBlock.Read(sequence.Source);
                long part = _partAhead = block.Header.Offset > 0 ? _partAhead : position;
                sequence.Accept(block.Header, block.Entry);
                _first ??= block.Header;
                _limit.Allow(_declaredBytes += block.Header.OriginalLength);
                _pipeline.Add(cancellation => Expand(block, part, cancellation), isLast: sequence.Source.AtEnd);
            }
        }
        catch (CompressionException failure)
        {
            (_failureAhead, _atEnd) = (failure, true);
        }
    }

    private ExpandedBlock Expand(TczBlock block, long part, CancellationToken cancellation)
    {
        using (block)
        {
            ByteBuffer original = block.Expand(settings.Table, _limit, cancellation);
            if (settings.ChecksNotes)
            {
                BlockNotes.Check(block, original.Span);
            }

            return new(block.Header, part, original);
        }
    }

    private sealed record ExpandedBlock(BlockHeader Header, long PartPosition, ByteBuffer Bytes) : IDisposable
    {
        public void Dispose() => Bytes.Dispose();
    }
}
