using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>
/// Decodes the blocks of an archive for one entry after another. It keeps the latest, and while entries are taken in order it
/// works on the following ones on other threads.
/// </summary>
internal sealed class BlockDecoder(SourceBuffer source, List<ArchiveBlock> blocks, ReaderSettings settings, bool salvages)
    : IDisposable
{
    private readonly OrderedPipeline<Decoded> _pipeline = new(settings.Threads, settings.Cancellation);
    private readonly Queue<int> _started = new();
    private readonly Dictionary<int, bool> _verdicts = [];
    private object? _test;
    private Decoded? _latest;
    private int _next;

    public SourceBuffer Source => source;

    public List<ArchiveBlock> Blocks => blocks;

    /// <summary>
    /// Whether all entries are being listed, so that the next blocks are likely to be wanted from the first on.
    /// </summary>
    public bool ExpectsAll { get; set; }

    /// <summary>The original bytes of a block, which are valid until another is asked for.</summary>
    /// <param name="number">Its place in the list.</param>
    /// <param name="isWanted">Tells which of the following blocks are worth decoding ahead; null for all.</param>
    public ArraySegment<byte> Decode(int number, Func<int, bool>? isWanted = null)
    {
        if (_latest?.Number != number)
        {
            bool readsAhead = ExpectsAll || _latest?.Number + 1 == number;
            _latest?.Dispose();
            _latest = null;
            _latest = Fetch(number, readsAhead ? isWanted ?? (_ => true) : null);
            if (_latest.HasDamagedNotes)
            {
                settings.Warn?.Invoke(
                    $"Nothing is missing, but the notes or the checksum of the block at byte "
                    + $"{blocks[number].Position:N0} are damaged.");
            }
        }

        return _latest.Fault is { } fault
            ? throw new CompressionException(fault.Error, fault.Message, fault.InnerException)
            : _latest.Original.Segment;
    }

    /// <summary>Whether a block passes a test of its stored form, as a damaged one does. Each block is tested once.</summary>
    /// <param name="number">Its place in the list.</param>
    /// <param name="identity">Equal for tests that give the same answers.</param>
    /// <param name="test">The test.</param>
    public bool Passes(int number, object identity, Func<TczBlock, bool> test)
    {
        if (!identity.Equals(_test))
        {
            _verdicts.Clear();
            _test = identity;
        }

        if (!_verdicts.TryGetValue(number, out bool passes))
        {
            try
            {
                using TczBlock stored = blocks[number].Read(source);
                stored.RequireSound();
                passes = test(stored);
            }
            catch (CompressionException)
            {
                passes = true;
            }

            _verdicts[number] = passes;
        }

        return passes;
    }

    public void Dispose()
    {
        _pipeline.Dispose();
        _latest?.Dispose();
    }

    private Decoded Fetch(int number, Func<int, bool>? isWantedAhead)
    {
        while (_started.Count > 0 && _started.Peek() < number)
        {
            Take().Dispose();
        }

        if (_started.Count == 0)
        {
            Start(number, isAlone: isWantedAhead is null || number + 1 == blocks.Count);
        }
        else if (_started.Peek() != number)
        {
            return JobFor(number)(settings.Cancellation);
        }

        // A long entry has a reader of its own, which needs the threads and the memory.
        while (isWantedAhead is not null && !_pipeline.IsFull && _next < blocks.Count
            && blocks[_next].Names.Role == BlockRole.WholeEntries)
        {
            if (isWantedAhead(_next++))
            {
                Start(_next - 1, isAlone: false);
            }
        }

        return Take();
    }

    private void Start(int number, bool isAlone)
    {
        _pipeline.Add(JobFor(number), isAlone);
        _started.Enqueue(number);
        _next = number + 1;
    }

    private Decoded Take()
    {
        _started.Dequeue();
        return _pipeline.Take();
    }

    /// <summary>Reads a block, and returns the work that any thread may do. A fault waits until the block is asked for.</summary>
    private Func<CancellationToken, Decoded> JobFor(int number)
    {
        try
        {
            TczBlock stored = blocks[number].Read(source);
            return cancellation => Expand(number, stored, cancellation);
        }
        catch (CompressionException failure)
        {
            return _ => new(number, new(), failure);
        }
    }

    private Decoded Expand(int number, TczBlock stored, CancellationToken cancellation)
    {
        using TczBlock block = stored;
        try
        {
            // An entry within the limit may lie in a block that is past it.
            WorkLimit limit = new(Math.Max(settings.MaxBytes, block.Header.OriginalLength));
            if (salvages && block.FailsStoredChecksum)
            {
                return new(number, block.ExpandIgnoringNotes(settings.Table, limit, cancellation)) { HasDamagedNotes = true };
            }

            ByteBuffer original = block.Expand(settings.Table, limit, cancellation);
            if (settings.ChecksNotes && blocks[number].Names.Role == BlockRole.WholeEntries)
            {
                EntryBlocks.Check(block, original.Span);
            }

            return new(number, original);
        }
        catch (CompressionException failure)
        {
            return new(number, new(), failure);
        }
    }

    private sealed record Decoded(int Number, ByteBuffer Original, CompressionException? Fault = null) : IDisposable
    {
        public bool HasDamagedNotes { get; init; }

        public void Dispose() => Original.Dispose();
    }
}
