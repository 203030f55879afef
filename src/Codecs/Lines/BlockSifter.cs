using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Lines;

/// <summary>Walks through a .tcz and, on several threads, decodes the blocks that may hold a wanted line.</summary>
internal sealed class BlockSifter(SourceBuffer source, TextSettings settings, BlockChoice choice)
{
    private readonly BlockSequence _sequence = new(source, []);
    private readonly WorkLimit _limit = new(settings.MaxBytes);
    private SiftedBlock? _stretchStart;
    private ExceptionDispatchInfo? _fault;

    /// <summary>Every block in order, for the caller to dispose. A fault waits until those before it have been given.</summary>
    public IEnumerable<SiftedBlock> Blocks()
    {
        using OrderedPipeline<SiftedBlock> pipeline = new(settings.Reader.Threads, settings.Reader.Cancellation);
        for (bool hasNext = Attempt(_sequence.HasNext); hasNext && Attempt(Read) is { } block;)
        {
            hasNext = Attempt(_sequence.HasNext);
            bool endsText = !hasNext && _fault is null;
            pipeline.Add(cancellation => Sift(block, endsText, cancellation), isLast: !hasNext);
            while (pipeline.IsFull)
            {
                yield return pipeline.Take();
            }
        }

        while (!pipeline.IsEmpty)
        {
            yield return pipeline.Take();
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

    private SiftedBlock Read()
    {
        SiftedBlock block = new(TczBlock.Read(source), settings.Reader.Table, _limit);
        _sequence.Accept(block.Header, block.Entry);
        if (block.Entry.OriginalLength > 0)
        {
            AssumeEncoding(block);
        }

        return block;
    }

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
        block.HasPlainLines = _stretchStart.HasPlainLines && header.Unit == CodeUnits.OfCodePage(block.CodePage);
    }

    private SiftedBlock Sift(SiftedBlock block, bool endsText, CancellationToken cancellation)
    {
        bool endsLine = block.Entry.Notes.Shape() is { } shape && (endsText || shape.HasFlag(BlockShape.EndsWithLineFeed));
        if (endsLine && block.HasPlainLines && choice.Sieve is { } mayMatch)
        {
            block.Stored.RequireSound();
            if (!mayMatch(block.Stored, block.CodePage, cancellation))
            {
                return block;
            }
        }

        block.Expand(cancellation);
        return block;
    }
}
