using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Columns;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// The code table of a log. Its rows come from the lines alone, since the templates of Columns serve compression: they are many,
/// and differ from block to block. Columns gives what each line costs.
/// </summary>
internal static class MessageTable
{
    private static Method Columns => MethodCatalog.Get<ColumnsMethod>();

    public static bool IsTableOf(Method? method) => method is ColumnsMethod;

    /// <summary>The rows for all the texts in data that can seek. A fault gives none: they would pass for the whole.</summary>
    /// <inheritdoc cref="TextSource.In"/>
    public static List<MessageRow> Of(SourceBuffer source, StandardFormat? format, TextSettings settings)
    {
        if (format is TczFormat)
        {
            if (Tally(StoredBlocks(source, settings), settings.Reader) is { } rows)
            {
                return rows;
            }

            source.Seek(0);
        }

        return Tally(TextSource.In(source, format, settings).SelectMany(GatheredBlocks), settings.Reader)!;
    }

    /// <summary>Null if a job finds that its block is not whole lines in UTF-8.</summary>
    private static List<MessageRow>? Tally(IEnumerable<Job> jobs, ReaderSettings settings)
    {
        using LogTally log = new(settings.Cancellation);
        using OrderedPipeline<BlockTally?> pipeline = new(settings.Threads, settings.Cancellation);
        using IEnumerator<Job> next = jobs.GetEnumerator();
        while (true)
        {
            while (!pipeline.IsFull && next.MoveNext())
            {
                pipeline.Add(next.Current.Work, next.Current.IsLast);
            }

            if (pipeline.IsEmpty)
            {
                return log.Rows();
            }

            using BlockTally? block = pipeline.Take();
            if (block is null)
            {
                return null;
            }

            log.Add(block);
        }
    }

    /// <summary>The blocks of a .tcz as they are, so that one decoding gives both the lines and their costs.</summary>
    private static IEnumerable<Job> StoredBlocks(SourceBuffer source, TextSettings settings)
    {
        BlockSequence sequence = new(source, []);
        for (bool isFirst = true, hasNext = sequence.HasNext(); hasNext; isFirst = false)
        {
            TczBlock block = TczBlock.Read(source);
            sequence.Accept(block.Header, block.Entry);
            hasNext = sequence.HasNext();
            (bool opens, bool closes) = (isFirst, !hasNext);
            yield return new(cancellation => TallyStored(block, opens, closes, settings, cancellation), closes);
        }
    }

    /// <summary>Null for a block that needs any of the care that the reader of lines takes.</summary>
    private static BlockTally? TallyStored(
        TczBlock stored, bool isFirst, bool isLast, TextSettings settings, CancellationToken cancellation)
    {
        using TczBlock block = stored;
        using CostProfile costs = new();
        bool hasCosts = block.Header.Stages is [{ Method: ColumnsMethod }];
        ByteBuffer text = block.Expand(settings.Reader.Table, new(settings.MaxBytes), cancellation, hasCosts ? costs : null);
        RecordedEncoding encoding = settings.Choose(text.Span, block.Header.Encoding);
        bool isValid = block.Notes.Shape() is { } shape ? (shape & BlockShape.NotUtf8) == 0 : Utf8Lines.IsValid(text.Span);
        bool isUtf8 = isValid && block.Header.Unit == CodeUnit.Byte && encoding.CodePage == TextEncodings.Utf8;
        bool startsPlainly = isFirst ? !FormatDetector.IsTar(text.Span) : !encoding.HasPreamble;
        bool goesOnPlainly = text.Span.IndexOf((byte)0) < 0 && text.Span.IndexOf("\n\uFEFF"u8) < 0;
        bool endsLine = isLast || text.Span is [.., (byte)'\n'];
        if (isUtf8 && startsPlainly && goesOnPlainly && endsLine && text.Length <= settings.MaxLineBytes)
        {
            int start = encoding.PreambleLength();
            return hasCosts ? new(text, start, costs, cancellation) : PackAndTally(text, start, cancellation);
        }

        text.Dispose();
        return null;
    }

    private static IEnumerable<Job> GatheredBlocks(TextSource source)
    {
        ByteBuffer block = new();
        foreach (Chunk chunk in source.Open().Chunks())
        {
            using (chunk)
            {
                if (block.Length > 0 && block.Length + chunk.Text.Length > Columns.BlockSize)
                {
                    yield return JobFor(block, isLast: false);
                    block = new();
                }

                block.Write(chunk.Text.Span);
            }
        }

        yield return JobFor(block, isLast: source.Entry is null);

        static Job JobFor(ByteBuffer text, bool isLast) => new(cancellation => PackAndTally(text, 0, cancellation), isLast);
    }

    private static BlockTally PackAndTally(ByteBuffer text, int start, CancellationToken cancellation)
    {
        using CostProfile costs = new();
        using ByteBuffer again = new();
        using PackedBlock packed = PackedBlock.Of(Columns, text.Span, new() { Cancellation = cancellation });
        Columns.Expand(packed.Payload.Span, again.Append(text.Length), new() { Costs = costs, Cancellation = cancellation });
        return new(text, start, costs, cancellation);
    }

    private readonly record struct Job(Func<CancellationToken, BlockTally?> Work, bool IsLast);
}
