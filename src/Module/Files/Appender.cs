using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Methods;

namespace TextCompression.Files;

/// <summary>Does one command's appends, and refuses those that could not be read afterwards.</summary>
internal sealed class Appender(WriterSettings settings)
{
    /// <summary>Enough to tell text from other data.</summary>
    private const int EndBytes = 64;

    /// <summary>The usual size of a block. One that is longer comes from a method that is slow to decode.</summary>
    private const int LongestCheapBlock = 8 << 20;

    private readonly StandardFormat _format = FormatCatalog.For(settings.Chain);
    private readonly ReaderSettings _reading = ReaderSettings.For(settings);

    /// <summary>The file as the last append left it, so that a run of appends does not read it again for each.</summary>
    private (object Stamp, Content Content)? _checked;

    /// <summary>
    /// Sees the file under its lock just before a part goes in, or null where there is none. It throws to refuse.
    /// </summary>
    public Action<SourceBuffer?>? Precondition { get; init; }

    /// <summary>Is told, before an append, that it will go on in the middle of a line.</summary>
    public Action<string>? WarnOfOpenLine { get; init; }

    /// <summary>The encoding in which to add text, with no second byte order mark; null where the file is empty.</summary>
    public RecordedEncoding? EncodingFor(string path, int? givenCodePage)
    {
        using AppendTarget? target = AppendTarget.Open(path, _reading.Cancellation);
        return target is null ? null : Examine(target, source => Sniff(source) switch
        {
            null => (RecordedEncoding?)null,
            var (held, _) when (givenCodePage ?? held) == held => new(held),

            // UTF-8 with no mark is only the default, and the user may know the code page better.
            (_, IsGuess: true) when givenCodePage is int given && CodeUnits.OfCodePage(given) == CodeUnit.Byte => new(given),
            var (held, _) => throw OtherEncoding(held, "-Encoding names another"),
        });
    }

    /// <summary>Adds a whole part to its destination, which it becomes if there is none.</summary>
    /// <param name="part">The compressed part.</param>
    /// <param name="codePage">The encoding of the text in it, where it was made from text.</param>
    /// <param name="removal">The removal of its source, which stands or falls with the append.</param>
    public void Commit(OutputFile part, int? codePage, Removal? removal)
    {
        Platform.Current.EnsureLocksWork(part.Stream.File, part.Path);
        part.Stream.RewindOnDisk();
        if (part.SourcePath is not null)
        {
            using SourceBuffer written = new(part.Stream);
            codePage = Sniff(written)?.CodePage;
        }

        long partBytes = part.Stream.Length;
        while (true)
        {
            using AppendTarget? target = AppendTarget.Open(part.Path, _reading.Cancellation);
            if (target is not null)
            {
                Add(part, target, codePage, removal);
                return;
            }

            Precondition?.Invoke(null);
            removal?.Claim();
            if (part.TryCommitAs(part.Path, replace: false))
            {
                object? created = Platform.Current.Identity(part.Path);
                removal?.Complete(part.Path, takeBack: () => DeleteIfUnchanged(part.Path, created, partBytes));
                return;
            }

            // Another append has just made the file. The source is not held while this one waits for its turn.
            removal?.Dispose();
        }
    }

    private static CompressionException OtherEncoding(int held, string difference) =>
        new(CompressionError.InvalidText, $"It holds {TextEncodings.Strict(held).WebName} text, and {difference}.");

    private static bool StartsOnNewLine(OutputFile part, CodeUnit unit) =>
        part.SourcePath is not null && unit.First(FileEnds.Start(part.SourcePath)) is '\r' or '\n' or -1;

    private void Add(OutputFile part, AppendTarget target, int? codePage, Removal? removal)
    {
        using (SourceBuffer source = target.Read())
        {
            Precondition?.Invoke(source);
        }

        Content? held = Examine(target, source => Check(source, part.Path, codePage));
        if (held is { EndsInsideLine: true } && !StartsOnNewLine(part, held.Unit))
        {
            WarnOfOpenLine?.Invoke(
                $"'{target.Path}' does not end with a newline, so its last line and the first that is added become one.");
        }

        long start = target.Length;
        removal?.Claim();
        target.Add(part);
        Content after = new(held?.CodePage ?? codePage, part.SourcePath is null ? [] : FileEnds.End(part.SourcePath, EndBytes));
        _checked = (Platform.Current.Stamp(part.Path), after with { End = Content.EndOf(held?.End ?? [], after.End) });
        removal?.Complete(part.Path, takeBack: () => target.CutTo(start));
    }

    /// <summary>Takes back the append that made a file, unless another has gone into it since.</summary>
    private void DeleteIfUnchanged(string path, object? identity, long length)
    {
        using AppendTarget? target = AppendTarget.Open(path, _reading.Cancellation);
        if (target is null || !target.Identity.Equals(identity) || target.Length != length)
        {
            throw new IOException($"'{path}' has changed.");
        }

        Platform.Current.Delete(path);
    }

    /// <summary>Runs a check on what is there, if anything is, and names the file in what it throws.</summary>
    private T? Examine<T>(AppendTarget target, Func<SourceBuffer, T?> check)
    {
        using SourceBuffer source = target.Read();
        try
        {
            return source.AtEnd ? default
                : _format.HasSignature(source.Peek(16)) ? check(source)
                : throw new CompressionException(CompressionError.UnknownFormat, $"It is not {_format.Name} data.");
        }
        catch (CompressionException failure)
        {
            throw new CompressionException(failure.Error, $"Nothing was appended to '{target.Path}'. {failure.Message}", failure);
        }
    }

    /// <summary>Throws unless the file can take a part in this encoding, and returns what it holds.</summary>
    private Content Check(SourceBuffer source, string path, int? codePage)
    {
        if (_checked is not var (stamp, held) || !Platform.Current.Stamp(path).Equals(stamp))
        {
            byte[] end = EnsureWhole(source);
            source.Seek(0);
            held = new(Sniff(source)?.CodePage, end);
        }

        // Code pages cannot be told apart by their bytes, but units can, and no reader finds the lines in a mixture of those.
        return held.CodePage is int old && codePage is int added && CodeUnits.OfCodePage(old) != CodeUnits.OfCodePage(added)
            ? throw OtherEncoding(old, $"this is {TextEncodings.Strict(added).WebName}. Pipe its lines in to convert them")
            : held;
    }

    /// <summary>The encoding that readers will take the data to have; null where it has no content.</summary>
    private (int CodePage, bool IsGuess)? Sniff(SourceBuffer source)
    {
        using FormatReader reader = _format.CreateReader(source, _reading with { Threads = 1 });
        if (reader.Encoding is { } recorded)
        {
            return (recorded.CodePage, false);
        }

        ReadOnlySpan<byte> start = reader.Read();
        RecordedEncoding found = EncodingSniffer.Choose(start, recorded: null, givenCodePage: null);
        return start.IsEmpty ? null : (found.CodePage, found == RecordedEncoding.Utf8);
    }

    /// <summary>
    /// What is added behind a fault is out of reach of ordinary readers. A .tcz shows a cut in its index; the others must be
    /// read.
    /// </summary>
    /// <returns>The last original bytes, where they are cheap to know.</returns>
    private byte[] EnsureWhole(SourceBuffer source)
    {
        if (_format is TczFormat)
        {
            TczIndex index = new(source);
            EnsureSameTable(index);
            return EndOfLastBlock(index);
        }

        using FormatReader reader = _format.CreateReader(
            source, _reading with { Warn = _ => throw Failure.Corrupt("other bytes follow its end") });
        return reader.Pieces().Aggregate(Array.Empty<byte>(), (end, piece) => Content.EndOf(end, piece));
    }

    private byte[] EndOfLastBlock(TczIndex index)
    {
        if (WarnOfOpenLine is null || index.Blocks is not [.., { Entry.OriginalLength: <= LongestCheapBlock }])
        {
            return [];
        }

        try
        {
            using ByteBuffer last = index.Expand(index.Blocks.Count - 1, _reading);
            return Content.EndOf([], last.Span);
        }
        catch (CompressionException)
        {
            // A block that is damaged, or needs a table, does not keep those behind it from being read.
            return [];
        }
    }

    // A reader is given one table, so a file cannot have parts that need two.
    private void EnsureSameTable(TczIndex index)
    {
        if (_reading.Table is { Id: >= CodeTable.FirstTrainedId } table)
        {
            IEnumerable<uint> ids = index.Blocks.Select(block => block.PartHeader.TableId ?? 0);
            foreach (uint id in ids.Where(id => id >= CodeTable.FirstTrainedId))
            {
                CodeTable.Require(id, table);
            }
        }
    }

    /// <summary>What a file holds: its encoding, and its last original bytes if they are known.</summary>
    private sealed record Content(int? CodePage, byte[] End)
    {
        public CodeUnit Unit => CodeUnits.OfCodePage(CodePage ?? TextEncodings.Utf8);

        public bool EndsInsideLine => Unit.Last(End) is not (-1 or '\r' or '\n' or 0xFEFF)
            && (Unit != CodeUnit.Byte || (TextShape.IsByteText(End) && End is not [.., 0xEF, 0xBB, 0xBF]));

        public static byte[] EndOf(byte[] earlier, ReadOnlySpan<byte> later) =>
            [.. earlier.Skip(earlier.Length + later.Length - EndBytes), .. later[Math.Max(0, later.Length - EndBytes)..]];
    }
}
