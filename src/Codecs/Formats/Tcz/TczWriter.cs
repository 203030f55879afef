using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>Packs blocks on several threads and writes them in order: a sole block, or a run and its end mark.</summary>
internal sealed class TczWriter(Stream destination, WriterSettings settings) : FormatWriter
{
    private readonly OrderedPipeline<TczBlock> _pipeline = new(settings.Threads, settings.Method.Cancellation);
    private readonly BlockCutter _cutter = new(settings);
    private readonly List<IndexEntry> _index = [];
    private readonly List<string> _methodNames = [];
    private long _offset;

    public override string MethodName => string.Join(", ", _methodNames);

    public override void Write(ReadOnlySpan<byte> data)
    {
        while (_cutter.Add(ref data) is { } block)
        {
            Submit(block, isLast: false);
        }
    }

    public override void Finish()
    {
        Submit(_cutter.TakeLast(), isLast: true);
        while (!_pipeline.IsEmpty)
        {
            WriteOldest();
        }

        if (_index.Count > 1)
        {
            using ByteBuffer mark = EndMark.Create(_index);
            mark.WriteTo(destination);
        }
    }

    public override void Dispose()
    {
        _pipeline.Dispose();
        _cutter.Dispose();
    }

    private void Submit(ByteBuffer original, bool isLast)
    {
        long? offset = isLast && _offset == 0 ? null : _offset;
        CodeUnit unit = _cutter.Unit;
        _offset += original.Length;
        _pipeline.Add(
            cancellation =>
            {
                using (original)
                {
                    MethodSettings method = settings.Method with { Cancellation = cancellation, Threads = _pipeline.Budget };
                    return TczBlock.Create(original.Span, unit, offset, settings with { Method = method });
                }
            },
            isLast);
        while (_pipeline.IsFull || _pipeline.HasResult)
        {
            WriteOldest();
        }
    }

    private void WriteOldest()
    {
        using TczBlock block = _pipeline.Take();
        block.Bytes.WriteTo(destination);
        _index.Add(block.Entry);
        if (!_methodNames.Contains(block.Header.MethodName))
        {
            _methodNames.Add(block.Header.MethodName);
        }
    }
}
