using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>What Compress-Text does with a file: it asks, compresses, reads back, puts in place and removes.</summary>
/// <param name="cmdlet">The command.</param>
/// <param name="settings">How to compress.</param>
/// <param name="destinations">Where output goes; null for memory.</param>
internal sealed class FileCompressor(InputCmdlet cmdlet, WriterSettings settings, CompressedDestinations? destinations)
{
    private UnsavedTable? _unsavedTable;

    public bool RemovesSource { get; init; }

    public bool Force { get; init; }

    public TableArgument? Tables { get; init; }

    public Drafts<Compression> Drafts => field ??= new(cmdlet, PlanDraft);

    /// <summary>The format of a file that is compressed already; null for any other.</summary>
    public static StandardFormat? FormatOf(string path, byte[] start)
    {
        if (TextShape.IsFlawlessUtf8(start) || TextShape.UnitOf(start) != CodeUnit.Byte || FormatDetector.IsTar(start))
        {
            return null;
        }

        return FormatDetector.HasStrongSignature(start) ? FormatCatalog.All.First(format => format.HasSignature(start))
            : TextShape.IsByteText(start) ? null
            : FormatCatalog.ForPath(path);
    }

    /// <returns>Null where the user declined.</returns>
    public CompressionResult? Compress(string path)
    {
        Target? target = destinations?.For(new(path));
        WarnOfOddities(path, target);
        if (target is not null && !cmdlet.ShouldProcess(path, Describe(target)))
        {
            return null;
        }

        // Taken only now, since the question may have been open for long.
        SourceFile source = new(path);
        using Removal? removal = RemovesSource ? BeginRemoval(source) : null;
        CompressionResult result;
        using (Stream input = cmdlet.Watch(Platform.Current.OpenRead(path), path))
        {
            Compression WriteNow() => Write(source, input, target?.Path, removal, settings);
            using Compression compression = target is null ? WriteNow() : Drafts.Take(path, target.Path, WriteNow);
            result = compression.Commit(output => Place(output, target!, input, removal));
        }

        if (removal?.Obstacle is { } obstacle)
        {
            cmdlet.Report(path, obstacle);
        }

        return result;
    }

    /// <summary>Makes the whole output, not yet in its place, and reads it back if the source is to go.</summary>
    private Compression Write(SourceFile source, Stream input, string? target, Removal? removal, WriterSettings writing)
    {
        destinations?.MakeFolderFor(target!);
        Compression compression = new(
            writing with { ExpectedLength = input.CanSeek ? input.Length : null }, target is null ? null : new(target, source));
        try
        {
            compression.WriteAll(input);
            removal?.Verify(input, compression.ReadsBackAs);
            compression.Pause();
            return compression;
        }
        catch
        {
            compression.Dispose();
            throw;
        }
    }

    private DraftPlan<Compression>? PlanDraft(SourceFile source)
    {
        // Zstandard spreads a long file over threads of its own, which cannot be shared.
        if (FormatCatalog.For(settings.Chain) is ZstdFormat && source.Length > ZstdWriter.JobBytes)
        {
            return null;
        }

        string target = destinations!.For(source).Path;
        Removal? removal = RemovesSource ? new(source, Force) : null;
        return new(target, (input, stop) =>
            Write(source, input, target, removal, settings with { Method = settings.Method with { Cancellation = stop } }));
    }

    private void WarnOfOddities(string path, Target? target)
    {
        byte[] start = FileEnds.Start(path);
        if (target is not null && FormatOf(path, start) is { } format)
        {
            cmdlet.WriteWarning(
                $"{path}: It is {format.Name} data already, and will hardly shrink. Convert-CompressedText changes its format.");
        }

        // A source that is named as a tar is taken for one: it may be a pipe, or too old to have a signature.
        if (DestinationName.NoTar(target?.Path) is { } warning && !FormatDetector.IsTar(start)
            && !path.EndsWith(".tar", StringComparison.OrdinalIgnoreCase))
        {
            cmdlet.WriteWarning($"{path}: {warning}");
        }
    }

    private string Describe(Target target) =>
        $"{(destinations!.Appends ? "Append" : "Compress")} to '{target.Path}'{(RemovesSource ? " and remove" : "")}";

    private Removal BeginRemoval(SourceFile source)
    {
        Refuse(
            Tables?.FilePath is { } table && Platform.Current.IsSameFile(table, source.Path),
            "It is the code table, without which nothing that it packs would open, so it is not removed.");
        (_unsavedTable ??= new(cmdlet, Tables)).Warn();
        return new(source, Force);
    }

    private string Place(OutputFile output, Target target, Stream input, Removal? removal)
    {
        if (RemovesSource && Force && destinations is { Appends: false, Stamps: false })
        {
            input.Position = 0;
            Contents.WarnOfLoss(
                cmdlet, output, old => Drafts.Share(() => Contents.ExpandsTo(old, null, ReaderSettings.For(settings), input)));
        }

        return destinations!.Place(output, target, codePage: null, removal);
    }
}
