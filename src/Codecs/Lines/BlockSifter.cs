using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Lines;

/// <summary>Walks through a .tcz and, on several threads, decodes the blocks that may hold a wanted line.</summary>
internal sealed class BlockSifter(BlockSequence sequence, TextSettings settings, BlockTest? sieve, PlannedBlocks plans)
{
    /// <summary>So many blocks may wait behind those being decoded, so that the threads find work beyond skipped ones.</summary>
    private const int MostWaiting = 12;

    private readonly SourceBuffer _source = sequence.Source;
    private readonly WorkLimit _limit = new(settings.MaxBytes);
    private SiftedBlock? _stretchStart;
    private ExceptionDispatchInfo? _fault;

    /// <summary>Every block in order, for the caller to dispose. A fault waits until those before it have been given.</summary>
    public IEnumerable<SiftedBlock> Blocks()
    {
        Queue<SiftedBlock?> ahead = new();
        try
        {
            foreach (SiftedBlock block in Walk(ahead))
            {
                yield return block;
            }
        }
        finally
        {
            foreach (SiftedBlock? skipped in ahead)
            {
                skipped?.Dispose();
            }
        }
    }

    /// <param name="ahead">The blocks that have been read and not yet given. Null stands for one that is being decoded.</param>
    private IEnumerable<SiftedBlock> Walk(Queue<SiftedBlock?> ahead)
    {
        using OrderedPipeline<SiftedBlock> pipeline = new(settings.Reader.Threads, settings.Reader.Cancellation);
        SiftedBlock Take() => ahead.Dequeue() ?? pipeline.Take();
        for (bool hasNext = Attempt(HasNext); hasNext && Attempt(Next) is { } block;)
        {
            hasNext = Attempt(HasNext);
            bool endsText = !hasNext && _fault is null;
            if (Attempt<bool?>(() => CanSkip(block, endsText)) is not { } isSkipped)
            {
                block.Dispose();
                break;
            }

            ahead.Enqueue(isSkipped ? block : null);
            if (!isSkipped)
            {
                pipeline.Add(cancellation => Expanded(block, cancellation), isLast: !hasNext);
            }

            while (pipeline.IsFull || ahead.Count > settings.Reader.Threads + MostWaiting)
            {
                yield return Take();
            }
        }

        while (ahead.Count > 0)
        {
            yield return Take();
        }

        _fault?.Throw();
    }

    private T? Attempt<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            _fault = ExceptionDispatchInfo.Capture(failure);
            return default;
        }
    }

    // Even a look at the next bytes costs a read, which most blocks of a long run are spared.
    private bool HasNext() => plans.ContinuesRunAt(_source.Position) || sequence.HasNext();

    private SiftedBlock Next()
    {
        SiftedBlock block = plans.UnneededAt(_source.Position) is { } unneeded ? StepOver(unneeded) : Read();
        if (block.Entry.OriginalLength > 0)
        {
            AssumeEncoding(block);
        }

        return block;
    }

    private SiftedBlock Read()
    {
        BlockPlan plan = plans.At(_source.Position);
        TczBlock stored = TczBlock.Read(_source);
        SiftedBlock block = new(stored.Header, stored.Entry, cancellation => Expand(stored, cancellation))
        {
            Stored = stored,
            Plan = plan,
            StartsPart = stored.Header.Offset is null or 0,
        };
        sequence.Accept(block.Header, block.Entry);
        return block;
    }

    private SiftedBlock StepOver(IndexedBlock block)
    {
        SiftedBlock unread = new(block.PartHeader, block.Entry, cancellation => GoBackFor(block, cancellation))
        {
            Plan = plans.At(block.Position),
            StartsPart = block.NumberInPart == 0,
        };
        sequence.StepOver(block.Entry);
        return unread;
    }

    private ByteBuffer GoBackFor(IndexedBlock block, CancellationToken cancellation)
    {
        long position = _source.Position;
        _source.Seek(block.Position);
        using TczBlock stored = TczBlock.Read(_source);
        _source.Seek(position);
        return stored.Header.Encoding == block.PartHeader.Encoding && stored.Entry.Matches(block.Entry)
            ? Expand(stored, cancellation)
            : throw Failure.Corrupt("the index does not match the blocks");
    }

    private ByteBuffer Expand(TczBlock stored, CancellationToken cancellation) =>
        stored.Expand(settings.Reader.Table, _limit, cancellation);

    private void AssumeEncoding(SiftedBlock block)
    {
        BlockHeader header = block.Header;
        if (_stretchStart is null || _stretchStart.Header.Encoding != header.Encoding)
        {
            bool hasMark = block.Entry.Notes.Shape()?.HasFlag(BlockShape.StartsWithMark) == true;
            (_stretchStart, block.StartsStretch) = (block, true);
            block.CodePage = (header.Encoding ?? settings.Recorded)?.CodePage
                ?? (hasMark ? null : settings.GivenCodePage)
                ?? header.Unit.CodePage();
            block.HasPlainLines = TextEncodings.KeepsEveryLineBreak(block.CodePage);
        }

        block.CodePage = _stretchStart.CodePage;
        block.HasPlainLines = _stretchStart.HasPlainLines && header.Unit == CodeUnits.OfCodePage(block.CodePage)
            && !block.Entry.Notes.ChangesEncoding();
    }

    private bool CanSkip(SiftedBlock block, bool endsText)
    {
        if (block.Stored is not { } stored)
        {
            return true;
        }

        bool endsLine = block.Entry.Notes.Shape() is { } shape && (endsText || shape.HasFlag(BlockShape.EndsWithLineFeed));
        if (!endsLine || !block.HasPlainLines || block.Plan.Need == BlockNeed.Read)
        {
            return false;
        }

        stored.RequireSound();
        return block.Plan.Need == BlockNeed.None || sieve?.Invoke(stored, block.CodePage) == false;
    }

    private static SiftedBlock Expanded(SiftedBlock block, CancellationToken cancellation)
    {
        block.Expand(cancellation);
        return block;
    }
}
